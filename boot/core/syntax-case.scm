;;; The companions of syntax-case.

(export with-syntax quasisyntax identifier-syntax)

(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern value)) body more ...)
     (syntax-case value () (pattern (let () body more ...))))
    ((_ ((pattern value) ...) body more ...)
     (syntax-case (list value ...) () ((pattern ...) (let () body more ...))))))

;; Each unsyntax becomes a pattern variable of a with-syntax around a plain template.
(define-syntax quasisyntax
  (lambda (form)
    (define bindings '())
    (define parts 0)
    (define (variable-for! expression spliced?)
      (let* ((variable (car (generate-temporaries '(value))))
             (pieces (if spliced? (list variable #'(... ...)) (list variable))))
        (set! bindings (cons (list (if spliced? pieces variable) expression) bindings))
        pieces))
    (define (variables-for! expressions spliced? rest level)
      (let ((pieces (map-in-order (lambda (expression) (variable-for! expression spliced?))
                                  expressions)))
        (append (apply append pieces) (walk rest level))))
    (define (walk template level)
      (set! parts (+ parts 1))
      (when (> parts 1000000)
        (syntax-violation 'quasisyntax "the template is circular, or has over 1,000,000 parts" #f))
      (syntax-case template (quasisyntax unsyntax unsyntax-splicing)
        ((unsyntax expression) (zero? level)
         (car (variable-for! #'expression #f)))
        (((unsyntax expression ...) . rest) (zero? level)
         (variables-for! #'(expression ...) #f #'rest level))
        (((unsyntax-splicing expression ...) . rest) (zero? level)
         (variables-for! #'(expression ...) #t #'rest level))
        ((unsyntax . rest) (positive? level) (nested template (- level 1)))
        ((unsyntax-splicing . rest) (positive? level) (nested template (- level 1)))
        ((quasisyntax inner) (nested template (+ level 1)))
        ((first . rest) (let ((first (walk #'first level))) (cons first (walk #'rest level))))
        (#(element ...) (list->vector (walk #'(element ...) level)))
        (() '())
        (other template)))
    (define (nested template level)
      (syntax-case template ()
        ((keyword . rest) (cons #'keyword (walk #'rest level)))))
    (syntax-case form ()
      ((_ template)
       (with-syntax ((plain (walk #'template 0)))
         (if (null? bindings)
             #'(syntax plain)
             (with-syntax ((bindings (reverse bindings)))
               #'(with-syntax bindings (syntax plain)))))))))

(define-public (make-variable-transformer procedure)
  "Return a transformer like PROCEDURE that is also given each set! of its keyword."
  (unless (procedure? procedure) (error "variable transformer not a procedure" procedure))
  (let ((transformer (lambda (form) (procedure form))))
    (set-procedure-property! transformer 'variable-transformer #t)
    transformer))

(define-syntax identifier-syntax
  (syntax-rules (set!)
    ((_ template)
     (lambda (form)
       (syntax-case form ()
         ((_ . operands) #'(template . operands))
         (_ #'template))))
    ((_ (name template) ((set! target value) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! target value) #'assignment)
          ((name . operands) #'(template . operands))
          (name #'template)))))))

(define (%rules-transformer rules scope)
  (let ((transformer (lambda (form) (%apply-rules rules scope form))))
    (when (and (pair? rules) (string? (car rules)))
      (set-procedure-property! transformer 'documentation (car rules)))
    transformer))

(define-public (macro-transformer macro)
  "Return the procedure that rewrites the uses of MACRO, or #f if it is a special form."
  (let ((rules (%macro-rules macro)))
    (if rules
        (%rules-transformer (car rules) (cdr rules))
        (%macro-procedure macro))))

(define-public (macro-binding macro)
  "Return the procedure that rewrites the uses of MACRO, or #f if it is a special form."
  (macro-transformer macro))

;;; The shapes that a macro takes.  Compiled patterns have no names, so they are read from the text
;;; of the macro's definition.  A form is a syntax object, and a shape is a datum.
(define-module (lode report shapes)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module (lode report core-shapes)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:use-module (lode report values)
  #:use-module ((lode internal) #:select (%all-modules %macro-rules))
  #:export (about-shape? shape-hints macro-shapes macro-definition top-level-forms))

(define most-shapes 8)
(define widest-shape 120)

(define (about-shape? message)
  "Return true if the MESSAGE of a syntax error says that a form is malformed."
  (any (lambda (prefix) (string-prefix? prefix message))
       '("bad " "invalid " "source expression failed" "clause " "else must" "expected a file"
         "wrong number of receiver")))

(define (top-level-forms forms)
  "Return FORMS, with the parts of each that only groups definitions in its place."
  (append-map (lambda (form)
                (if (memq (form-head form) '(begin eval-when library define-library))
                    (top-level-forms (form-parts form))
                    (list form)))
              forms))

(define (macro-definition name forms)
  "Return as a datum the last definition of the macro NAME among FORMS, or #f."
  (any (lambda (form)
         (and (memq (form-head form) '(define-syntax define-syntax-rule define-syntax-parameter
                                       define-macro defmacro defmacro-public))
              (match (syntax->datum form)
                ((and datum (_ (or (defined . _) defined) . _)) (and (eq? defined name) datum))
                (_ #f))))
       (reverse (top-level-forms forms))))

(define (clause-operands clauses)
  (filter-map (match-lambda
                ((_ ... (or ((or 'syntax-error 'syntax-violation) . _)
                            ('syntax ('syntax-error . _))))
                 #f)
                (((_ . operands) . _) operands)
                (_ #f))
              clauses))

(define (transformer-operands transformer)
  (match transformer
    ((or ('syntax-rules (? list?) clauses ...) ('syntax-rules _ _ clauses ...))
     (clause-operands clauses))
    (('lambda (input) body ...)
     (let search ((form (last body)))
       (match form
         (('syntax-case (? (lambda (subject) (eq? subject input))) _ clauses ...)
          (clause-operands clauses))
         (((or 'let 'let* 'letrec 'with-ellipsis) _ ... inner) (search inner))
         (_ '()))))
    (_ '())))

(define definition-operands
  (match-lambda
    (((or 'define-syntax-rule 'define-macro) (_ . operands) . _) (list operands))
    ((or ('define-macro _ ('lambda operands . _)) ((or 'defmacro 'defmacro-public) _ operands . _))
     (list operands))
    ((_ _ transformer) (transformer-operands transformer))
    (_ '())))

(define (local-definition name place)
  (any (lambda (form)
         (match (syntax->datum form)
           (((or 'let-syntax 'letrec-syntax) (? list? bindings) . _)
            (=> otherwise)
            (match (assq name (filter pair? bindings))
              (#f (otherwise))
              (binding (cons 'define-syntax binding))))
           (_ (macro-definition name (form-parts form)))))
       (forms-around place)))

(define (macro-of module name)
  (let ((variable (module-local-variable module name)))
    (and variable (variable-bound? variable) (macro? (variable-ref variable))
         (variable-ref variable))))

(define (module-definition macro)
  (let ((name (macro-name macro)))
    (any (lambda (module)
           (and (eq? (macro-of module name) macro)
                (and=> (module-source module)
                       (lambda (file) (macro-definition name (source-forms file))))))
         (if name (%all-modules) '()))))

;; See runtime/expander/patterns.h.
(define decompiled
  (match-lambda
    ((or (? exact-integer?) #(0)) '_)
    (#(1 number) number)
    (#(2 elements) (list->vector (decompiled elements)))
    (#(3 element _ _ rest _) (cons* (decompiled element) '... (decompiled rest)))
    ((head . tail) (cons (decompiled head) (decompiled tail)))
    (atom (syntax->datum atom))))

(define (compiled-operands macro)
  (match (%macro-rules macro)
    ((rules . _) (map (lambda (rule) (decompiled (cdr (second rule)))) (filter pair? rules)))
    (#f '())))

(define (named-macro name module)
  "Return the macro NAME of MODULE; or of the only module that has one, as a helper of another."
  (if (module-variable module name)
      (and (macro-in? module name) (module-ref module name))
      (match (delete-duplicates (filter-map (lambda (other) (macro-of other name)) (%all-modules))
                                eq?)
        ((only) only)
        (_ #f))))

(define* (macro-shapes name module #:optional place)
  "Return the shapes of the macro NAME, as it is used in MODULE at PLACE.  There may be none."
  (define (written definition)
    (match (and definition (definition-operands definition))
      (() #f)
      (operands operands)))
  (let ((macro (named-macro name module)))
    (map (lambda (operands) (cons name operands))
         (or (and place (written (local-definition name place)))
             (and macro (or (core-operands macro) (written (module-definition macro))))
             (and place (written (macro-definition name (source-forms (first place)))))
             (if macro (compiled-operands macro) '())))))

(define (shape-hints names place module)
  "Return lines with the shapes of the first macro among NAMES, or else of the one used at PLACE."
  (define (line shape)
    (string-append "  " (clipped (object->string shape) widest-shape)))
  (let ((used (match (if place (forms-around place) '())
                ((form . _) (form-head form))
                (() #f))))
    (match (any (lambda (name)
                  (match (macro-shapes name module place) (() #f) (shapes shapes)))
                (filter symbol? (append names (list used))))
      (#f '())
      ((and shapes ((name . _) . others))
       `(,(simple-format #f "~a takes ~a:" name (if (null? others) "this shape" "these shapes"))
         ,@(map line (take shapes (min most-shapes (length shapes))))
         ,@(if (> (length shapes) most-shapes) '("  ...") '()))))))

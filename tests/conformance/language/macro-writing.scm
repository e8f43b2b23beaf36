;;; Made-up identifiers, renamed keywords, and what a macro says about itself.
(use-modules (support check) (system syntax)
             ((guile) #:select ((quasiquote . template) (unquote . insert)
                                (unquote-splicing . splice))))

(define (evaluate . forms)
  (eval (cons 'begin forms) (make-fresh-user-module)))

(define value 'top)

;; Neither a temporary nor #f lends the context of the macro's user.
(define-syntax bind-like-a-temporary
  (lambda (form)
    (syntax-case form ()
      ((_ body)
       #`(let ((#,(datum->syntax (car (generate-temporaries '(1))) 'value) 'captured)) body)))))
(define-syntax value-from-nowhere (lambda (form) (datum->syntax #f 'value)))
(check (bind-like-a-temporary value) 'top)
(check (let ((value 'local)) (value-from-nowhere)) 'top)

(define-syntax define-constant-getter
  (lambda (form)
    (syntax-case form ()
      ((_ getter constant)
       (with-syntax (((place) (generate-temporaries '(1))))
         #'(begin (define place constant) (define-syntax-rule (getter) place)))))))
(define-constant-getter one 1)
(define-constant-getter two 2)
(check (list (one) (two)) '(1 2))

(define-syntax-rule (define-across-eval-when name)
  (begin (define (name) (later))
         (eval-when (expand load eval) #t)
         (define (later) 'found)))
(define-across-eval-when earlier)
(check (earlier) 'found)

(check (with-syntax ((part 1)) (syntax->datum (quote-syntax (part ...)))) '(part ...))
(check (identifier? (quote-syntax name)) #t)
(check (syntax-sourcev (datum->syntax #f '(a) #:source #("file" 3 4))) #("file" 3 4))
(check (syntax-sourcev (datum->syntax #f 'a)) #f)

(check (template (1 (insert (+ 1 1)) (splice (list 3 4)) . (insert value))) '(1 2 3 4 . top))
(check (eval '(cond (else 'first) (#t 'second))
             (let ((module (make-fresh-user-module)))
               (module-define! module 'else #f)
               module))
       'second)

(define* ((adder base) #:optional (step 1)) (+ base step))
(check (list ((adder 1)) ((adder 1) 5)) '(2 6))
(define-private (hidden) 'private)
(check (hidden) 'private)

(define (documentation name)
  (procedure-documentation (macro-transformer (module-ref (current-module) name))))
(define-syntax with-rules (syntax-rules () "Rules." ((_) 1)))
(define-syntax-rule (with-rule) "A rule." 2)
(define-macro (with-procedure) "A procedure." 3)
(define-macro (only-a-string) "Its result.")
(check (map documentation '(with-rules with-rule with-procedure only-a-string))
       '("Rules." "A rule." "A procedure." #f))
(check (list (with-rules) (with-rule) (with-procedure) (only-a-string)) '(1 2 3 "Its result."))

(check (catch 'syntax-error
         (lambda ()
           (evaluate '(define-syntax-rule (refuse what) (syntax-error "cannot take" what))
                     '(refuse (1 2))))
         (lambda (key who message source form subform) (list who message form)))
       '(refuse "cannot take (1 2)" (refuse (1 2))))
(check (evaluate '(define-syntax-rule (syntax-error message) message)
                 '(define-syntax-rule (refuse) (syntax-error "own"))
                 '(refuse))
       "own")

(cond-expand
 (lode (let ((ring (list 1)))
         (set-cdr! ring ring)
         (check (evaluate `(while #t (break (cadr ',ring)))) 1)
         (check-error (evaluate (list 'quasisyntax ring)) 'syntax-error)))
 (else))

(check (map self-evaluating? '(1 "text" #:key name (a))) '(#t #t #t #f #f))
(check (procedure-source car) #f)
(check (let ((procedure (lambda () value)))
         (set-procedure-property! procedure 'source '(lambda () value))
         (procedure-source procedure))
       '(lambda () value))

(finish)

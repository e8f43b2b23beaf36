;;; syntax-parameterize holds while its body is expanded, whenever that body runs.
(use-modules (support check))

(define-syntax-parameter subject (identifier-syntax 'none))
(define-syntax-rule (mention) subject)
(define-syntax-rule (about value body ...)
  (syntax-parameterize ((subject (identifier-syntax value))) body ...))

(define outside (lambda () (mention)))
(define inside (about 'cats (lambda () "Say it." (mention))))

(check (list (inside) (outside)) '(cats none))
(check (about 'dogs (list (inside) (outside) (mention))) '(cats none dogs))
(check (list (procedure-name inside) (procedure-documentation inside)) '(inside "Say it."))
(check ((about 'cats (lambda* (#:optional (topic (mention))) topic))) 'cats)
(check ((about 'cats (case-lambda (() (define (inner) (mention)) (inner))))) 'cats)
(check (let ()
         (define (before) (mention))
         (define within (about 'cats (lambda () (mention))))
         (define (after) (mention))
         (list (before) (within) (after)))
       '(none cats none))

;; Around a transformer it governs the transformer's code, and not what that code puts out.
(define-syntax in-code (about 1 (lambda (form) (mention))))
(define-syntax in-output (about 1 (lambda (form) #'(mention))))
(check (list (in-code) (in-output)) '(1 none))

(check (about 'cats (eval '(mention) (current-module))) 'none)
(check (let ((x 'outer)) (about 'cats (define x 'inner) x) x) 'outer)

(finish)

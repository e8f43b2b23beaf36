;;; A module remembers whether it was declared declarative.
(use-modules (support check))

(define (declared . form)
  (eval `(define-module ,@form) (make-fresh-user-module))
  (module-declarative? (resolve-module (car form))))

(check (user-modules-declarative?) #t)
(check (map module-declarative?
            (list (make-module) (make-fresh-user-module) the-root-module
                  (resolve-module '(guile-user)) (define-module* '(by procedure))))
       '(#f #t #f #f #f))
(check (declared '(plain)) #t)
(check (declared '(open) #:declarative? #f) #f)
(parameterize ((user-modules-declarative? #f))
  (check (declared '(by default)) #f)
  (check (declared '(closed) #:declarative? #t) #t)
  (check (module-declarative? (make-fresh-user-module)) #f))

(finish)

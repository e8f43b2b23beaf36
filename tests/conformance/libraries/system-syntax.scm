(use-modules (support check) (system syntax) (ice-9 receive))

(define-syntax kind-of
  (lambda (form)
    (syntax-case form ()
      ((_ name) (receive (kind value) (syntax-local-binding #'name)
                  #`'#,(datum->syntax #'name kind))))))

(check (let ((local 1)) (list (kind-of local) (kind-of car) (kind-of kind-of)))
       '(lexical global macro))
(check (list (syntax? #'name) (syntax? 'name)) '(#t #f))
(check (syntax-module #'name) '(guile-user))

(finish)

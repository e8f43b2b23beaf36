(use-modules (support check) (ice-9 exceptions))

(define-exception-type &overdraft &error make-overdraft overdraft? (amount overdraft-amount))

(define-syntax-rule (raised expression)
  (guard (exception (#t exception)) expression))

(let ((both (make-exception (make-overdraft 5) (make-exception-with-message "text"))))
  (check (list (overdraft? both) (error? both) (warning? both) (overdraft? 1)) '(#t #t #f #f))
  (check (list (overdraft-amount both) (exception-message both)) '(5 "text"))
  (check-error (exception-irritants both) 'misc-error))

(check (map (lambda (exception) (list (error? exception) (programming-error? exception)))
            (list (make-error) (make-warning) (make-external-error) (make-assertion-failure)
                  (make-non-continuable-error) (make-implementation-restriction-error)
                  (make-lexical-error) (make-undefined-variable-error) (make-quit-exception 0)))
       '((#t #f) (#f #f) (#t #f) (#t #t) (#t #t) (#t #t) (#t #t) (#t #t) (#f #f)))
(let ((exception (make-syntax-error 'form 'part)))
  (check (list (syntax-error-form exception) (syntax-error-subform exception)) '(form part)))

(let ((exception (raised (scm-error 'out-of-range "who" "text ~a" '(1) #f))))
  (check (list (exception-origin exception) (exception-message exception)
               (exception-irritants exception) (exception-kind exception))
         '("who" "text ~a" (1) out-of-range)))
(check (assertion-failure? (raised (vector-ref (list) 0))) #t)
(check (undefined-variable-error? (raised (eval 'no-such-name (current-module)))) #t)
(check (syntax-error? (raised (eval '(if) (current-module)))) #t)
(check (lexical-error? (raised (call-with-input-string "(" read))) #t)
(check (external-error? (raised (open-input-file "/no/such/file"))) #t)
(check (quit-exception? (raised (exit 3))) #t)
(check (non-continuable-error? (raised (with-exception-handler list
                                                               (lambda () (raise-exception 1)))))
       #t)
(check (with-exception-handler 1+ (lambda () (* 2 (raise-continuable 1)))) 4)

(finish)

;;; error makes a literal text the message, as compiled Guile does.
(use-modules (support check) (ice-9 exceptions))

(define-syntax-rule (thrown expression) (catch 'misc-error (lambda () expression) list))
(define (rendered details) (apply simple-format #f (list-ref details 2) (list-ref details 3)))

(check (thrown (error "full")) '(misc-error #f "full" () #f))
(check (thrown (error "full:" 1 "a")) '(misc-error #f "full: ~S ~S" (1 "a") #f))
(check (rendered (thrown (error "see ~/a~" 'b))) "see ~/a~ b")
(check (thrown (list (if (error "as a test") 1 2))) '(misc-error #f "as a test" () #f))
(check (guard (e (#t (list (exception-message e) (exception-irritants e)))) (error "full"))
       '("full" ()))

(define (fail message) (error message 1))
(check (thrown (fail "passed on")) '(misc-error #f "~A ~S" ("passed on" 1) #f))
(check (thrown (error 'who "what")) '(misc-error #f "~A ~S" (who "what") #f))

;; Code that has run follows a later definition of the name.
(define (complain x) (list (error "no" x)))
(check (thrown (complain 1)) '(misc-error #f "no ~S" (1) #f))
(define (error . arguments) arguments)
(check (complain 2) '(("no" 2)))

(finish)

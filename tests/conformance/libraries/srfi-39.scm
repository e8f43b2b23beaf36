(use-modules (support check) (srfi srfi-39))

(define doubled (make-parameter 1 (lambda (n) (* 2 n))))
(define plain (make-parameter 'a))

(check (parameterize ((doubled 5)) (doubled)) 10)
(check (with-parameters* (list doubled plain) '(3 b) (lambda () (list (doubled) (plain)))) '(6 b))
(check (list (doubled) (plain)) '(2 a))
(check (call-with-output-string
         (lambda (port) (with-parameters* (list current-output-port) (list port) newline)))
       "\n")
(check-error (parameterize ((car 1)) #t) 'wrong-type-arg)

(finish)

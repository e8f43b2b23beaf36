(use-modules (support check) (srfi srfi-45))

(define (countdown n) (lazy (if (zero? n) (eager 'done) (countdown (- n 1)))))

(check (force (countdown 1000000)) 'done)
(check (promise? (force (eager (delay 1)))) #t)
(check-output (let* ((inner (delay (display "x"))) (outer (lazy inner))) (force outer) (force inner))
              "x")
(check (map promise? (list (delay 1) (make-promise list) 1)) '(#t #f #f))
(check-error (force 1) 'wrong-type-arg)

(finish)

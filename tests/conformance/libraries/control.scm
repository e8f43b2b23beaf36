(use-modules (support check) (ice-9 control))

(check (% (+ 1 (abort (lambda (k) (k (k 2)))))) 4)
(check (% (abort 1 2) (lambda (k . results) results)) '(1 2))
(check (% 'tag (+ 1 (abort-to-prompt 'tag 5)) (lambda (k n) (k n))) 6)

(check (reset 1 2) 2)
(check (+ 1 (reset (* 2 (shift k (k (k 3)))))) 13)
(check (reset (cons 'lost (shift k 'kept))) 'kept)
(check (reset (for-each (lambda (n) (shift k (cons n (k #f)))) '(1 2 3)) '()) '(1 2 3))
(check (reset (cons 1 (shift outer (cons 2 (shift inner (outer '())))))) '(1))
(check (reset* (lambda () (+ 1 (shift* (lambda (k) (k (k 1))))))) 3)

(check (let/ec return (for-each (lambda (n) (when (even? n) (return n))) '(1 2 3))) 2)
(check (let-escape-continuation return 1 2) 2)
(check-values (call/ec (lambda (return) (return 1 2))) 1 2)
(check-output (let/ec return (dynamic-wind noop return (lambda () (display "out")))) "out")
(check-error ((call-with-escape-continuation identity)) 'misc-error)

(check (suspendable-continuation? 'tag) #f)
(check (% 'tag (suspendable-continuation? 'tag) list) #t)

(finish)

;;; guard tries its clauses where the exception was raised.
(use-modules (support check) (ice-9 exceptions))

(define (noisy thunk) (dynamic-wind (lambda () (display "in ")) thunk (lambda () (display "out "))))

(check-output (catch 'late
                (lambda () (guard (e ((string? e) 0)) (noisy (lambda () (throw 'late)))))
                (lambda _ (display "caught")))
              "in out caught")
(check-output (guard (e ((begin (display "test ") #t) (display "body")))
                (noisy (lambda () (raise-exception 1))))
              "in test out body")
(check (guard (e ((values e 2) (lambda (a b) (< a b)) => list)) (raise-exception 1)) '(1 2))
(check (guard (e ((eq? e 'second) e))
         (guard (e ((raise-exception 'second) 'inner)) (raise-exception 'first)))
       'second)

;; One that takes nothing changes nothing, even across a call from C++.
(check (with-exception-handler (lambda (e) 10)
         (lambda () (guard (e (#f 0)) (+ 1 (raise-continuable 'x)))))
       11)
(check (guard (e ((non-continuable-error? e) 'refused))
         (with-exception-handler (lambda (e) 10) (lambda () (guard (e (#f 0)) (raise-exception 'x)))))
       'refused)
(check-output (catch 'late
                (lambda ()
                  (guard (e (#f 0))
                    (noisy (lambda () (eval '(let-syntax ((m (throw 'late))) 1) (current-module))))))
                noop)
              "in out ")

(finish)

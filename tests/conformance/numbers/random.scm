;;; Random numbers: seeded, repeatable, and the same as Guile's.
(use-modules (support check))

(define (draw count limit state) (map (lambda (i) (random limit state)) (iota count)))
(define (mean numbers) (/ (apply + numbers) (length numbers)))

(check (let* ((first (random 100)) (second (random 100))) (list first second)) '(61 51))
(check (let* ((state (seed->random-state 42)) (first (random 100 state)))
         (list first (random 1.0 state)))
       '(84 0.1757669301955577))

(let* ((state (seed->random-state "lode"))
       (copy (copy-random-state state))
       (restored (datum->random-state (random-state->datum state)))
       (numbers (draw 50 (expt 10 30) state)))
  (check (draw 50 (expt 10 30) copy) numbers)
  (check (draw 50 (expt 10 30) restored) numbers)
  (check (< -1 (apply min numbers) (expt 10 29) (apply max numbers) (expt 10 30)) #t))

(check (let* ((state (seed->random-state 5)) (normal (random:normal state)))
         (map (lambda (x) (round (* x 1e6))) (list normal (random:exp state))))
       '(276613.0 1699390.0))

(set! *random-state* (seed->random-state 42))
(check (random 100) 84)
(check (draw 3 1 *random-state*) '(0 0 0))
(check (equal? (draw 9 1000 (random-state-from-platform))
               (draw 9 1000 (random-state-from-platform)))
       #f)

(for-each (lambda (distribution expected)
            (check (< (abs (- (mean (map (lambda (i) (distribution)) (iota 4000))) expected)) 0.06)
                   #t))
          (list random:uniform random:normal random:exp)
          '(0.5 0 1))

(let ((point (make-vector 3 0.0)))
  (define (radius) (sqrt (apply + (map * (vector->list point) (vector->list point)))))
  (random:hollow-sphere! point)
  (check (< 0.999999 (radius) 1.000001) #t)
  (random:solid-sphere! point)
  (check (< 0 (radius) 1) #t))

(check-error (random 0) 'out-of-range)
(check-error (random 1/2) 'wrong-type-arg)
(check-error (random 5 'state) 'wrong-type-arg)

(finish)

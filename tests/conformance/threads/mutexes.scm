;;; Mutexes of each kind, and condition variables.
(use-modules (support check) (ice-9 threads))

(define (soon) (let ((now (gettimeofday))) (cons (car now) (+ (cdr now) 10000))))
(define-syntax-rule (elsewhere body ...)
  (join-thread (call-with-new-thread (lambda () body ...) (lambda (key . _) key))))

(let ((mutex (make-mutex)))
  (check-error (unlock-mutex mutex) 'misc-error)
  (check (lock-mutex mutex) #t)
  (check (list (mutex-locked? mutex) (mutex-level mutex) (mutex-owner mutex)) (list #t 1 (current-thread)))
  (check-error (lock-mutex mutex) 'misc-error)
  (check (elsewhere (list (try-mutex mutex) (lock-mutex mutex (soon)))) '(#f #f))
  (check (elsewhere (unlock-mutex mutex)) 'misc-error)
  (unlock-mutex mutex)
  (check-error (with-mutex mutex (throw 'out)) 'out)
  (check (mutex-owner mutex) #f)
  (check-error (wait-condition-variable (make-condition-variable) mutex) 'misc-error)
  (let ((resume (call-with-prompt 'pause
                  (lambda () (with-mutex mutex (abort-to-prompt 'pause) (mutex-locked? mutex)))
                  identity)))
    (check (list (mutex-locked? mutex) (resume) (mutex-locked? mutex)) '(#f #t #f))))

(let ((mutex (make-recursive-mutex)))
  (with-mutex mutex
    (with-mutex mutex
      (check (wait-condition-variable (make-condition-variable) mutex (soon)) #f)
      (check (mutex-level mutex) 2))))

(let ((mutex (make-mutex 'allow-external-unlock)))
  (lock-mutex mutex)
  (check (try-mutex mutex) #f)
  (check (elsewhere (unlock-mutex mutex)) #t))
(check-error (make-mutex 'fast) 'misc-error)

(define count 0)
(define (add!) (monitor (let ((seen count)) (yield) (set! count (+ seen 1)))))
(n-par-for-each 4 (lambda (_) (do ((i 0 (+ i 1))) ((= i 100)) (add!))) (iota 4))
(check count 400)

;; A thread that takes a mutex again and again does not keep it from another.
(let* ((mutex (make-mutex))
       (done #f)
       (greedy (begin-thread (while (not done) (with-mutex mutex (yield))))))
  (yield)
  (with-mutex mutex (set! done #t))
  (join-thread greedy))

(let* ((mutex (make-mutex))
       (opened (make-condition-variable))
       (open? #f)
       (waiters (map (lambda (n)
                       (begin-thread
                        (with-mutex mutex (while (not open?) (wait-condition-variable opened mutex)) n)))
                     (iota 5))))
  (usleep 5000)
  (with-mutex mutex (set! open? #t) (broadcast-condition-variable opened))
  (check (map join-thread waiters) (iota 5)))

(finish)

;;; A thread's results, errors and cancellation.
(use-modules (support check) (ice-9 threads) (ice-9 atomic) (ice-9 rdelim))

(define (soon) (let ((now (gettimeofday))) (+ (car now) (/ (cdr now) 1e6) 0.01)))
(define (errors-of thunk) (call-with-output-string (lambda (port) (with-error-to-port port thunk))))
(define (await-value box) (let loop () (or (atomic-box-ref box) (begin (yield) (loop)))))

(check-values (join-thread (begin-thread (values 1 2))) 1 2)
(check (join-thread (make-thread + 1 2)) 3)
(check (join-thread (call-with-new-thread (lambda () (throw 'oops 1)) list)) '(oops 1))
(check (errors-of (lambda () (check (join-thread (begin-thread (error "bad" 1))) #f)))
       "In thread:\nbad 1\n")
(check (and (string-contains
             (errors-of (lambda () (join-thread (call-with-new-thread (lambda () (error "worse"))))))
             "worse")
            #t)
       #t)
(check (join-thread (begin-thread (catch 'stack-overflow
                                    (lambda () (eval (let nest ((n 29000)) (if (= n 0) 1 `(if 1 ,(nest (- n 1)) 2)))
                                                     (current-module)))
                                    (const 1))))
       1)

;; A handler of the thread that made it is out of its reach.
(check (catch 'mine
         (lambda () (errors-of (lambda () (join-thread (begin-thread (throw 'mine))))) 'not-caught)
         (const 'caught))
       'not-caught)
(let ((k (call/cc identity)))
  (when (procedure? k)
    (check (join-thread (begin-thread (catch #t (lambda () (k 1)) (lambda (key . _) key)))) 'misc-error)))

;; Whatever a thread is doing, the others run, and it can be cancelled.
(define channel (pipe))
(define held (make-mutex))
(lock-mutex held)
(for-each
 (lambda (wait)
   (let* ((started (make-atomic-box #f))
          (unwound #f)
          (thread (begin-thread
                   (dynamic-wind noop
                                 (lambda () (atomic-box-set! started #t) (wait))
                                 (lambda () (set! unwound #t))))))
     (await-value started)
     (check (join-thread thread (soon) 'waiting) 'waiting)
     (check (and (memq thread (all-threads)) (thread-exited? thread)) #f)
     (cancel-thread thread 'stopped 2)
     (check-values (join-thread thread) 'stopped 2)
     (check (list unwound (thread-exited? thread) (memq thread (all-threads))) '(#t #t #f))))
 (list (lambda () (let spin () (spin)))
       (lambda () (sleep 600))
       (lambda () (read-line (car channel)))
       (lambda () (select (list (car channel)) '() '()))
       (lambda () (let ((full (pipe))) (let fill () (display "0123456789" (cdr full)) (and full (fill)))))
       (lambda () (lock-mutex held))
       (lambda () (let ((mutex (make-mutex)))
                    (with-mutex mutex (wait-condition-variable (make-condition-variable) mutex))))))
(let ((thread (begin-thread (sleep 600))))
  (cancel-thread thread 'early)
  (check (join-thread thread) 'early))

;; Nor does a read that never has to wait keep the lock.
(let* ((zeros (open-input-file "/dev/zero"))
       (reader (call-with-new-thread (lambda () (read-line zeros)) (lambda (key . _) key))))
  (usleep 5000)
  (close-port zeros)
  (check (join-thread reader) 'wrong-type-arg))

(check-error (join-thread (current-thread)) 'misc-error)
(check-error (join-thread 1) 'wrong-type-arg)
(check-error (join-thread (begin-thread 1) 'soon) 'wrong-type-arg)
(check-error (call-with-new-thread 1) 'wrong-type-arg)
(check (<= 1 (current-processor-count) (total-processor-count)) #t)
(check (and (provided? 'threads) #t) #t)

(finish)

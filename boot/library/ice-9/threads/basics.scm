;;; Starting, joining and cancelling threads, and holding a mutex.
(define-module (ice-9 threads basics)
  #:use-module ((lode internal)
                #:select (%start-thread %await-thread %thread-results %cancel-thread!
                          make-mutex mutex? lock-mutex unlock-mutex reject-argument))
  #:export (call-with-new-thread join-thread cancel-thread %thread-handler
            begin-thread make-thread with-mutex monitor))

(define* (call-with-new-thread thunk #:optional handler)
  "Call THUNK in a new thread, which starts with this one's fluids, and return the thread.  If THUNK
throws, HANDLER gets the key and the arguments."
  (unless (procedure? thunk) (reject-argument "call-with-new-thread" 1 thunk))
  (unless (or (not handler) (procedure? handler)) (reject-argument "call-with-new-thread" 2 handler))
  (%start-thread (if handler (lambda () (catch #t thunk handler)) thunk)))

(define* (join-thread thread #:optional timeout timeout-value)
  "Wait for THREAD to end, and return its values.  At the time TIMEOUT, return TIMEOUT-VALUE."
  (if (%await-thread thread timeout)
      (apply values (%thread-results thread))
      timeout-value))

(define (cancel-thread thread . results)
  "Have THREAD unwind and end with the values RESULTS."
  (%cancel-thread! thread results))

(define (%thread-handler key . arguments)
  "Report on the current error port that a thread ended by a throw of KEY, and return #f."
  (let ((port (current-error-port)))
    (display "In thread:\n" port)
    (print-exception port #f key arguments)
    #f))

(define-syntax-rule (begin-thread body more ...)
  (call-with-new-thread (lambda () body more ...) %thread-handler))

(define-syntax-rule (make-thread procedure argument ...)
  (begin-thread (procedure argument ...)))

;; No async may come between taking the mutex and arranging to give it up.
(define (call-with-mutex mutex thunk)
  (let ((is-held? #f))
    (dynamic-wind
      (lambda ()
        (when (eq? is-held? 'before)
          (lock-mutex mutex)
          (set! is-held? #t)))
      (lambda ()
        (lock-mutex mutex)
        (set! is-held? #t)
        (thunk))
      (lambda ()
        (when (eq? is-held? #t)
          (set! is-held? 'before)
          (unlock-mutex mutex))))))

(define-syntax-rule (with-mutex mutex body more ...)
  (call-with-mutex mutex (lambda () body more ...)))

(define monitors (make-hash-table))
(define monitors-mutex (make-mutex))

(define (monitor-mutex name)
  (with-mutex monitors-mutex
    (or (hashq-ref monitors name)
        (let ((mutex (make-mutex)))
          (hashq-set! monitors name mutex)
          mutex))))

;; Each use has a mutex of its own.
(define-syntax monitor
  (lambda (form)
    (syntax-case form ()
      ((_ body more ...)
       #`(with-mutex (monitor-mutex '#,(datum->syntax form (gensym "monitor"))) body more ...)))))

;;; SRFI 18: threads that start when told, mutexes that can be abandoned, and time objects.
(define-module (srfi srfi-18)
  #:use-module ((ice-9 threads) #:prefix core:)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module ((lode internal) #:select (%find-handler reject-argument))
  #:export (make-thread thread-name thread-specific thread-specific-set! thread-start!
            thread-yield! thread-sleep! thread-terminate! thread-join!
            mutex mutex-name mutex-specific mutex-specific-set! mutex-state mutex-lock!
            mutex-unlock!
            condition-variable-name condition-variable-specific condition-variable-specific-set!
            condition-variable-signal! condition-variable-broadcast!
            time? time->seconds seconds->time current-exception-handler
            join-timeout-exception? abandoned-mutex-exception? terminated-thread-exception?
            uncaught-exception? uncaught-exception-reason)
  #:re-export (with-exception-handler)
  #:replace (current-time current-thread thread? make-mutex mutex? make-condition-variable
             condition-variable? raise))

(cond-expand-provide (current-module) '(srfi-18))

;;; Exceptions

(define (raise object)
  "Call the current exception handler with OBJECT, and return what it does."
  (raise-exception object #:continuable? #t))

(define (current-exception-handler)
  "Return the innermost handler that with-exception-handler has installed."
  (call-with-values (lambda () (%find-handler (const #t) #f))
    (lambda (handler depth) (if (procedure? handler) handler raise))))

(define &join-timeout (make-exception-type '&join-timeout-exception &error '()))
(define &abandoned-mutex (make-exception-type '&abandoned-mutex-exception &error '()))
(define &terminated-thread (make-exception-type '&terminated-thread-exception &error '()))
(define &uncaught (make-exception-type '&uncaught-exception &error '(reason)))

(define join-timeout-exception? (exception-predicate &join-timeout))
(define abandoned-mutex-exception? (exception-predicate &abandoned-mutex))
(define terminated-thread-exception? (exception-predicate &terminated-thread))
(define uncaught-exception? (exception-predicate &uncaught))
(define uncaught-exception-reason (exception-accessor &uncaught (record-accessor &uncaught 'reason)))

(define (raise-new type . fields)
  (raise (apply (record-constructor type) fields)))

;;; Time is (seconds . microseconds).

(define (current-time)
  "Return the present time, as a time object."
  (gettimeofday))

(define (time? object)
  "Return true if OBJECT is a time object."
  (and (pair? object) (exact-integer? (car object)) (exact-integer? (cdr object))
       (<= 0 (cdr object) 999999)))

(define (time->seconds time)
  "Return the seconds from the epoch to TIME."
  (unless (time? time) (reject-argument "time->seconds" 1 time))
  (+ (car time) (/ (cdr time) 1e6)))

(define (seconds->time seconds)
  "Return the time that is SECONDS after the epoch."
  (unless (and (real? seconds) (finite? seconds)) (reject-argument "seconds->time" 1 seconds))
  (call-with-values (lambda () (floor/ (round (* (inexact->exact seconds) 1000000)) 1000000)) cons))

(define (deadline-of who position timeout)
  "Return the time for TIMEOUT, which is a time, a number of seconds from now, or #f for none."
  (cond ((or (not timeout) (time? timeout)) timeout)
        ((real? timeout) (seconds->time (+ (time->seconds (current-time)) timeout)))
        (else (reject-argument who position timeout))))

;;; One mutex of the core guards the state of all that follows.

(define guard (core:make-mutex))

(define-syntax-rule (guarded body ...)
  (core:with-mutex guard body ...))

(define (await ready? signal deadline)
  "With the guard held, wait on SIGNAL until (READY?), and return false if DEADLINE comes first."
  (or (ready?)
      (if (core:wait-condition-variable signal guard deadline)
          (await ready? signal deadline)
          (ready?))))

(define (print-by-name type kind name-of)
  (set-record-type-printer! type
    (lambda (object port) (simple-format port "#<~a ~s>" kind (name-of object)))))

;;; Threads

(define-record-type <thread> (new-thread thunk name specific core outcome mutexes ended) thread?
  (thunk thread-thunk)
  (name thread-name)
  (specific thread-specific thread-specific-set!)
  (core thread-core set-thread-core!)          ; #f until it is started
  (outcome thread-outcome set-thread-outcome!) ; #f until it ends; then a thunk for the joiner
  (mutexes thread-mutexes set-thread-mutexes!)
  (ended thread-ended))

(print-by-name <thread> 'thread thread-name)

(define own-thread (make-thread-local-fluid #f))

(define (current-thread)
  "Return the thread that is running."
  (unless (fluid-ref own-thread)
    (fluid-set! own-thread
                (new-thread #f #f #f (core:current-thread) #f '() (core:make-condition-variable))))
  (fluid-ref own-thread))

(define* (make-thread thunk #:optional name)
  "Return a thread that will call THUNK, with the present fluids, once it is started."
  (unless (procedure? thunk) (reject-argument "make-thread" 1 thunk))
  (let ((state (current-dynamic-state)))
    (new-thread (lambda () (with-dynamic-state state thunk))
                name #f #f #f '() (core:make-condition-variable))))

(define (end! thread outcome)
  (unless (thread-outcome thread)
    (set-thread-outcome! thread outcome)
    (for-each (lambda (mutex) (release! mutex 'abandoned)) (thread-mutexes thread))
    (core:broadcast-condition-variable (thread-ended thread))))

(define (terminated)
  (raise-new &terminated-thread))

(define (run thread)
  (let ((outcome terminated))
    (fluid-set! own-thread thread)
    (dynamic-wind
      noop
      (lambda ()
        (set! outcome
              (with-exception-handler
                  (lambda (reason) (lambda () (raise-new &uncaught reason)))
                (lambda ()
                  (call-with-values (thread-thunk thread)
                    (lambda results (lambda () (apply values results)))))
                #:unwind? #t)))
      (lambda () (guarded (end! thread outcome))))))

(define (thread-start! thread)
  "Let THREAD run, if it has not been started, and return it."
  (guarded
   (unless (or (thread-core thread) (thread-outcome thread))
     (set-thread-core! thread (core:call-with-new-thread (lambda () (run thread))))))
  thread)

(define (thread-yield!)
  "Let another thread run."
  (core:yield)
  *unspecified*)

(define (thread-sleep! timeout)
  "Wait until TIMEOUT, a time or a number of seconds from now."
  (let ((deadline (or (deadline-of "thread-sleep!" 1 timeout)
                      (reject-argument "thread-sleep!" 1 timeout))))
    (guarded (await (const #f) (core:make-condition-variable) deadline))
    *unspecified*))

(define (thread-terminate! thread)
  "End THREAD, and abandon the mutexes that it owns."
  (let ((core (guarded (or (thread-core thread) (begin (end! thread terminated) #f)))))
    (when core
      (core:cancel-thread core)
      (unless (eq? core (core:current-thread)) (core:join-thread core))
      (guarded (end! thread terminated)))))

(define* (thread-join! thread #:optional timeout . timeout-value)
  "Wait for THREAD to end, and return its values.  At TIMEOUT return TIMEOUT-VALUE, or raise."
  (let ((deadline (deadline-of "thread-join!" 2 timeout)))
    (cond ((guarded (await (lambda () (thread-outcome thread)) (thread-ended thread) deadline))
           => (lambda (outcome) (outcome)))
          ((pair? timeout-value) (car timeout-value))
          (else (raise-new &join-timeout)))))

;;; Mutexes

(define-record-type <mutex> (new-mutex name specific state released) mutex?
  (name mutex-name)
  (specific mutex-specific mutex-specific-set!)
  (state mutex-state set-mutex-state!)
  (released mutex-released))

(print-by-name <mutex> 'mutex mutex-name)

(define* (make-mutex #:optional name)
  "Return a new mutex, which is not locked."
  (new-mutex name #f 'not-abandoned (core:make-condition-variable)))

(define (mutex . arguments)
  "The same as make-mutex."
  (apply make-mutex arguments))

(define (release! mutex state)
  (let ((owner (mutex-state mutex)))
    (when (thread? owner) (set-thread-mutexes! owner (delq mutex (thread-mutexes owner))))
    (set-mutex-state! mutex state)
    (core:broadcast-condition-variable (mutex-released mutex))))

(define (acquire! mutex owner)
  "Return the state that MUTEX had."
  (let ((former (mutex-state mutex)))
    (cond ((not owner) (set-mutex-state! mutex 'not-owned))
          ((thread-outcome owner) (set-mutex-state! mutex 'abandoned))
          (else (set-mutex-state! mutex owner)
                (set-thread-mutexes! owner (cons mutex (thread-mutexes owner)))))
    former))

(define* (mutex-lock! mutex #:optional timeout (owner (current-thread)))
  "Lock MUTEX for OWNER, or for no thread if that is #f.  Return #f if TIMEOUT comes first."
  (unless (or (not owner) (thread? owner)) (reject-argument "mutex-lock!" 3 owner))
  (let ((deadline (deadline-of "mutex-lock!" 2 timeout)))
    (case (guarded (and (await (lambda () (memq (mutex-state mutex) '(abandoned not-abandoned)))
                               (mutex-released mutex) deadline)
                        (acquire! mutex owner)))
      ((#f) #f)
      ((abandoned) (raise-new &abandoned-mutex))
      (else #t))))

(define* (mutex-unlock! mutex #:optional condition timeout)
  "Unlock MUTEX, and wait for CONDITION if that is given.  Return #f if TIMEOUT comes first."
  (let ((deadline (deadline-of "mutex-unlock!" 3 timeout))
        (signal (and condition (condition-signal condition))))
    (guarded (release! mutex 'not-abandoned)
             (or (not signal) (core:wait-condition-variable signal guard deadline)))))

;;; Condition variables

(define-record-type <condition-variable> (new-condition name specific signal) condition-variable?
  (name condition-variable-name)
  (specific condition-variable-specific condition-variable-specific-set!)
  (signal condition-signal))

(print-by-name <condition-variable> 'condition-variable condition-variable-name)

(define* (make-condition-variable #:optional name)
  "Return a new condition variable."
  (new-condition name #f (core:make-condition-variable)))

(define (condition-variable-signal! condition)
  "Wake one of the threads that wait for CONDITION."
  (guarded (core:signal-condition-variable (condition-signal condition)))
  *unspecified*)

(define (condition-variable-broadcast! condition)
  "Wake all the threads that wait for CONDITION."
  (guarded (core:broadcast-condition-variable (condition-signal condition)))
  *unspecified*)

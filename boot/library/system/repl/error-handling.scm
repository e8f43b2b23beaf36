;;; Handling a program's errors as the REPL does.
(define-module (system repl error-handling)
  #:use-module ((lode internal)
                #:select (%load-chain %own-library-procedure %report-plainly %report-richly
                          %stack-frames))
  #:export (call-with-error-handling with-error-handling))

(define (report exception)
  (%report-plainly (current-error-port) exception '()))

(define (report-with-calls exception frames)
  (or (%report-richly (current-error-port) exception frames (%load-chain))
      (report exception)))

(define (debug exception frames)
  (report-with-calls exception frames)
  ((%own-library-procedure '(lode repl frames) 'note-exception!) exception)
  ((%own-library-procedure '(lode repl frames) 'note-calls!)
   ((%own-library-procedure '(lode debug vm) 'current-frames)))
  (display "Entering a new prompt.  Enter ,bt for the calls, or ,q to go on.\n")
  ((%own-library-procedure '(system repl repl) 'start-repl)))

(define (call-with-key procedure exception)
  (apply procedure (exception-kind exception) (exception-args exception)))

(define (before-unwinding strategy)
  (case strategy
    ((debug) debug)
    ((backtrace) report-with-calls)
    ((report) (lambda (exception frames) (report exception)))
    ((pass) noop)
    (else (unless (procedure? strategy)
            (error "#:on-error is debug, backtrace, report, pass or a procedure, not" strategy))
          (lambda (exception frames) (call-with-key strategy exception)))))

(define (after-unwinding strategy report-keys)
  (case strategy
    ((catch report)
     (lambda (exception)
       (when (or (eq? strategy 'report) (memq (exception-kind exception) report-keys))
         (report exception))
       *unspecified*))
    (else (unless (procedure? strategy)
            (error "#:post-error is catch, report or a procedure, not" strategy))
          (lambda (exception) (call-with-key strategy exception)))))

(define* (call-with-error-handling thunk #:key (on-error 'debug) (post-error 'catch)
                                   (pass-keys '(quit)) (report-keys '(stack-overflow out-of-memory))
                                   trap-handler)
  "Call THUNK.  If it raises an exception whose key is not in PASS-KEYS, do what ON-ERROR says,
unwind, and do what POST-ERROR says.  Those in REPORT-KEYS are reported even if that is catch.  lode
has no traps, so TRAP-HANDLER is never needed."
  (let ((before (before-unwinding on-error))
        (after (after-unwinding post-error report-keys)))
    (define (passes? exception)
      (memq (exception-kind exception) pass-keys))
    (with-exception-handler
        (lambda (exception)
          (if (passes? exception) (raise-exception exception) (after exception)))
      (lambda ()
        (with-throw-handler #t
          thunk
          (lambda (key . arguments)
            ;; Running out of room leaves none to work in until the stack is unwound.
            (unless (or (memq key pass-keys) (memq key '(stack-overflow out-of-memory)))
              (before (if (eq? key '%exception)
                          (car arguments)
                          (make-exception-from-throw key arguments))
                      (%stack-frames))))))
      #:unwind? #t)))

(define-syntax-rule (with-error-handling form)
  (call-with-error-handling (lambda () form)))

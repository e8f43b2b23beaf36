;;; The part of threads that needs no import: asyncs, dynamic states and continuation barriers.

(define (%handle-interrupts)
  (let ((call (%take-async)))
    (when call
      (apply (car call) (cdr call))
      (%handle-interrupts))))

(define (%with-async-blocks change thunk)
  (dynamic-wind
    (lambda () (%change-async-blocks! change))
    thunk
    (lambda () (%change-async-blocks! (- change)))))

(define-public (call-with-blocked-asyncs thunk)
  "Call THUNK, and put off this thread's asyncs and signal handlers until it is left."
  (%with-async-blocks 1 thunk))

(define-public (call-with-unblocked-asyncs thunk)
  "Call THUNK with one call-with-blocked-asyncs undone."
  (%with-async-blocks -1 thunk))

(define-public (with-dynamic-state state thunk)
  "Call THUNK while the fluids have the values that they have in STATE."
  (unless (dynamic-state? state) (reject-argument "with-dynamic-state" 1 state))
  (let ((exchange! (lambda () (set! state (set-current-dynamic-state state)))))
    (dynamic-wind exchange! thunk exchange!)))

(define (%call-or-report thunk)
  "Call THUNK.  If it raises an exception, report that and return #f; if it asks to exit, do so."
  (%call-reporting-errors
   thunk
   (lambda (exception)
     (and (%exit-request? exception) (primitive-exit (%exit-status (exception-args exception)))))
   noop))

(define-public (with-continuation-barrier thunk)
  "Call THUNK, which no continuation may enter or leave.  An error is reported, and gives #f."
  (unless (procedure? thunk) (reject-argument "with-continuation-barrier" 1 thunk))
  (apply values
         (%call-from-host
          (lambda ()
            (%seal-barrier!)
            (call-with-values (lambda () (%call-or-report thunk)) list)))))

(define %cancel-tag (make-prompt-tag "cancel"))

(define (%end-cancelled-thread results)
  (abort-to-prompt %cancel-tag results))

;; It starts with its asyncs blocked, and so cannot be cancelled outside the prompt.
(define (%run-thread thunk state)
  (set-current-dynamic-state state)
  (call-with-prompt %cancel-tag
    (lambda ()
      (call-with-values
          (lambda ()
            (%call-or-report
             (lambda () (%with-async-blocks -1 (lambda () (%call-with-default-prompt thunk))))))
        list))
    (lambda (continuation results) results)))

(define-public (primitive-fork)
  "Copy this process, with only this thread.  Return 0 in the child and its id in the parent."
  (unless (null? (cdr (all-threads)))
    (display "warning: primitive-fork was called while other threads are running; the child has none of them\n"
             (current-warning-port)))
  (%fork))

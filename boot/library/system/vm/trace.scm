;;; Tracing calls from a program. The rest of Guile's module sets traps in its own VM.
(define-module (system vm trace)
  #:use-module ((lode internal) #:select (%check-argument))
  #:autoload (lode debug trace) (call-tracing)
  #:export (call-with-trace))

(define* (call-with-trace thunk #:key (calls? #t) instructions? (width 80))
  "Call THUNK and return its values.  With CALLS?, print a line of at most WIDTH characters for each
call of the program's procedures, and for each return.  INSTRUCTIONS? must be false."
  (%check-argument "call-with-trace" 1 procedure? thunk)
  (unless (and (exact-integer? width) (positive? width))
    (scm-error 'wrong-type-arg "call-with-trace" "#:width must be a positive integer: ~S"
               (list width) (list width)))
  (when instructions?
    (scm-error 'misc-error "call-with-trace" "lode can trace calls, but not instructions" '() #f))
  (if calls? (call-tracing thunk width) (thunk)))

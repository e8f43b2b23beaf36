(define-module (scheme process-context)
  #:use-module (srfi srfi-98)
  #:use-module ((lode internal) #:select (%exit-status))
  #:re-export (command-line get-environment-variable get-environment-variables)
  #:export (emergency-exit)
  #:replace (exit))

(define* (exit #:optional (status #t))
  "Run the after thunks of dynamic-wind, and end the program.  #t means success, and #f failure."
  ;; The core's exit is an exception, which a guard would stop.  This leaves the handlers first.
  (abort-to-prompt (default-prompt-tag) (lambda (continuation) (quit status))))

(define* (emergency-exit #:optional (status #t))
  "End the program like exit, but run no after thunk of dynamic-wind."
  (primitive-exit (%exit-status (list status))))

;;; The REPL's numbered values: $1, $2 and so on.
(define-module (ice-9 history)
  #:use-module (lode repl results)
  #:re-export (value-history-enabled? enable-value-history! disable-value-history!
               clear-value-history!))

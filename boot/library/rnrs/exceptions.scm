(define-module (rnrs exceptions)
  #:version (6)
  #:use-module (ice-9 exceptions)
  #:re-export (guard (raise-exception . raise) raise-continuable with-exception-handler))

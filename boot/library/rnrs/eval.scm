(define-module (rnrs eval)
  #:version (6)
  #:use-module (scheme eval)
  #:re-export (environment eval))

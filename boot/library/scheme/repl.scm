(define-module (scheme repl)
  #:re-export (interaction-environment))

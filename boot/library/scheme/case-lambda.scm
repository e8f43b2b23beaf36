(define-module (scheme case-lambda)
  #:re-export (case-lambda))

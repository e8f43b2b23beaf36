;;; SRFI 16, procedures of variable arity. The core has it already.
(define-module (srfi srfi-16)
  #:re-export (case-lambda))

(cond-expand-provide (current-module) '(srfi-16))

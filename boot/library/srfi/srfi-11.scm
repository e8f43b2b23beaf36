;;; SRFI 11, syntax for receiving multiple values.
(define-module (srfi srfi-11)
  #:use-module ((lode internal) #:select (let-values let*-values))
  #:re-export (let-values let*-values))

(cond-expand-provide (current-module) '(srfi-11))

;;; Binding multiple values.
(define-module (ice-9 receive)
  #:use-module ((lode internal) #:select (receive))
  #:re-export (receive))

(cond-expand-provide (current-module) '(srfi-8))

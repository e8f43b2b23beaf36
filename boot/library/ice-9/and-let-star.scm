;;; The older name of SRFI 2.
(define-module (ice-9 and-let-star)
  #:use-module (srfi srfi-2)
  #:re-export (and-let*))

(cond-expand-provide (current-module) '(srfi-2))

;;; SRFI 28, basic format strings.
(define-module (srfi srfi-28)
  #:replace (format))

(cond-expand-provide (current-module) '(srfi-28))

(define (format message . arguments)
  "Return MESSAGE with ARGUMENTS displayed for ~a and written for ~s. ~% is a newline, ~~ a tilde."
  (apply simple-format #f message arguments))

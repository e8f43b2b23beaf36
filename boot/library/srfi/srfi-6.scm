;;; SRFI 6: string ports.
(define-module (srfi srfi-6)
  #:re-export (open-input-string open-output-string get-output-string))

(cond-expand-provide (current-module) '(srfi-6))

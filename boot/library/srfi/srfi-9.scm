;;; SRFI 9: record types.  The expander has the form.
(define-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (define-record-type))
  #:re-export (define-record-type))

(cond-expand-provide (current-module) '(srfi-9))

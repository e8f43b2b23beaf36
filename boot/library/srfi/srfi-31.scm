;;; SRFI 31, expressions that refer to themselves.
(define-module (srfi srfi-31)
  #:export (rec))

(cond-expand-provide (current-module) '(srfi-31))

(define-syntax rec
  (syntax-rules ()
    "Return the value of an expression, or a procedure, within which NAME is that value."
    ((_ (name . formals) body more ...) (rec name (lambda formals body more ...)))
    ((_ name expression) (letrec ((name expression)) name))))

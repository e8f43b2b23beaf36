;;; Checks of what R6RS's libraries raise.
(define-module (support conditions)
  #:use-module (support check)
  #:export (raised check-raises))

(define-syntax-rule (raised expression)
  (with-exception-handler identity (lambda () (list 'returned expression)) #:unwind? #t))

;; (check-raises kind? expression ...): each raises a condition that satisfies KIND?.
(define-syntax-rule (check-raises kind? expression ...)
  (begin (check (kind? (raised expression)) #t) ...))

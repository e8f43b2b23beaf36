(define-module (m rival) #:export (a length))
(define a (quote rival))
(define length 0)

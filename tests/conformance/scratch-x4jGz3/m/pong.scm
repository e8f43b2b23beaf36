(define-module (m pong) #:use-module (m ping) #:export (pong))
(define (pong n) (if (zero? n) (quote pong) (ping (- n 1))))

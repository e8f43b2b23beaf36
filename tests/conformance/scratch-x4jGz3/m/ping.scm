(define-module (m ping) #:use-module (m pong) #:export (ping))
(define (ping n) (if (zero? n) (quote ping) (pong (- n 1))))

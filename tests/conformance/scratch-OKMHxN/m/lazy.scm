(define-module (m lazy) #:export (late))
(define (late) (quote late))

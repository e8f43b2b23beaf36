(define-module (edited) #:export (version))
(define (version) 2)

(define-module (m pure) #:pure #:use-module ((guile) #:select (define)) #:export (x))
(define x 1)

(define-module (m hopes) #:autoload (m absent) (maybe))
(define-public (try?) (maybe))

(define-module (m waits) #:autoload (m lazy) (late))

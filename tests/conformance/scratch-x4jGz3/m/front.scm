(define-module (m front) #:use-module (m base) #:re-export (a (b . bee)))

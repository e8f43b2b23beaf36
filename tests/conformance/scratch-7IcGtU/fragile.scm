(define-module (fragile) #:export (x))
(define x (defined? (quote left-over)))

(define-module (many m11) #:export (m11 shared))
(define m11 (quote own))
(define shared (quote m11))

(define-module (many m21) #:export (m21 shared))
(define m21 (quote own))
(define shared (quote m21))

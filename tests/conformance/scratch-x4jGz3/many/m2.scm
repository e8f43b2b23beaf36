(define-module (many m2) #:export (m2 shared))
(define m2 (quote own))
(define shared (quote m2))

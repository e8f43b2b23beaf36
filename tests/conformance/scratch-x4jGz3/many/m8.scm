(define-module (many m8) #:export (m8 shared))
(define m8 (quote own))
(define shared (quote m8))

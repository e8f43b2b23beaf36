(define-module (many m20) #:export (m20 shared))
(define m20 (quote own))
(define shared (quote m20))

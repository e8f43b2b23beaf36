(define-module (many m1) #:export (m1 shared))
(define m1 (quote own))
(define shared (quote m1))

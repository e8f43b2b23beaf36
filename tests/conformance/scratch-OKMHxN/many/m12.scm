(define-module (many m12) #:export (m12 shared))
(define m12 (quote own))
(define shared (quote m12))

(define-module (many m7) #:export (m7 shared))
(define m7 (quote own))
(define shared (quote m7))

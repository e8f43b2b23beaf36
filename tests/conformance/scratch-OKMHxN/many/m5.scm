(define-module (many m5) #:export (m5 shared))
(define m5 (quote own))
(define shared (quote m5))

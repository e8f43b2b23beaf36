(define-module (many m25) #:export (m25 shared))
(define m25 (quote own))
(define shared (quote m25))

(define-module (many m6) #:export (m6 shared))
(define m6 (quote own))
(define shared (quote m6))

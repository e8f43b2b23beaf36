(define-module (many m0) #:export (m0 shared))
(define m0 (quote own))
(define shared (quote m0))

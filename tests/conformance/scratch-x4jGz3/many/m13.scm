(define-module (many m13) #:export (m13 shared))
(define m13 (quote own))
(define shared (quote m13))

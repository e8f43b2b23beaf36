(define-module (many m4) #:export (m4 shared))
(define m4 (quote own))
(define shared (quote m4))

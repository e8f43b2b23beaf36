(define-module (many m23) #:export (m23 shared))
(define m23 (quote own))
(define shared (quote m23))

(define-module (many m28) #:export (m28 shared))
(define m28 (quote own))
(define shared (quote m28))

(define-module (many m16) #:export (m16 shared))
(define m16 (quote own))
(define shared (quote m16))

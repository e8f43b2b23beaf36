(define-module (many m18) #:export (m18 shared))
(define m18 (quote own))
(define shared (quote m18))

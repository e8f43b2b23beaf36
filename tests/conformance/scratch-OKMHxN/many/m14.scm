(define-module (many m14) #:export (m14 shared))
(define m14 (quote own))
(define shared (quote m14))

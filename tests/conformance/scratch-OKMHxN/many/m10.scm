(define-module (many m10) #:export (m10 shared))
(define m10 (quote own))
(define shared (quote m10))

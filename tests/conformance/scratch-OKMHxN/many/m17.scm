(define-module (many m17) #:export (m17 shared))
(define m17 (quote own))
(define shared (quote m17))

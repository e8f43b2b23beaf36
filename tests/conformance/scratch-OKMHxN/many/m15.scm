(define-module (many m15) #:export (m15 shared))
(define m15 (quote own))
(define shared (quote m15))

(define-module (many m24) #:export (m24 shared))
(define m24 (quote own))
(define shared (quote m24))

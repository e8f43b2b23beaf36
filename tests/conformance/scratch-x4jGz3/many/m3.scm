(define-module (many m3) #:export (m3 shared))
(define m3 (quote own))
(define shared (quote m3))

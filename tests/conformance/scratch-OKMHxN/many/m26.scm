(define-module (many m26) #:export (m26 shared))
(define m26 (quote own))
(define shared (quote m26))

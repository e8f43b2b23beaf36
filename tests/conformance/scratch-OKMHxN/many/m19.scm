(define-module (many m19) #:export (m19 shared))
(define m19 (quote own))
(define shared (quote m19))

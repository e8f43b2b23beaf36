(define-module (many m27) #:export (m27 shared))
(define m27 (quote own))
(define shared (quote m27))

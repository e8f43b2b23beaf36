(define-module (many m9) #:export (m9 shared))
(define m9 (quote own))
(define shared (quote m9))

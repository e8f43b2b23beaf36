(define-module (many m29) #:export (m29 shared))
(define m29 (quote own))
(define shared (quote m29))

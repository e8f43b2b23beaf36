(define-module (many m22) #:export (m22 shared))
(define m22 (quote own))
(define shared (quote m22))

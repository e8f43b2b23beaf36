;;; SRFI 8, 11 and 16, and (ice-9 receive).
(use-modules (support check) (srfi srfi-8) (srfi srfi-11) (srfi srfi-16) (ice-9 receive))

(check (receive (a . rest) (values 1 2 3) (list a rest)) '(1 (2 3)))
(check (receive all (values) all) '())
(check (let ((a 'outer)) (let-values (((a b) (values 1 2)) (c (values a))) (list a b c)))
       '(1 2 (outer)))
(check (let*-values (((a b) (values 1 2)) ((a . c) (values (+ a b) a))) (list a c)) '(3 (1)))

(define arity (case-lambda (() 'none) ((a) 'one) ((a b c . rest) 'many)))
(check (list (arity) (arity 1) (arity 1 2 3)) '(none one many))
(check-error (arity 1 2) 'wrong-number-of-args)
(check (cond-expand ((and srfi-8 srfi-11 srfi-16) #t) (else #f)) #t)

(finish)

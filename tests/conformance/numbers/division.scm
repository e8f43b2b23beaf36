;;; Division with a whole quotient, and rounding.
(use-modules (support check))

(define (all-signs divide x y)
  (map (lambda (x y) (call-with-values (lambda () (divide x y)) cons))
       (list x (- x) x (- x))
       (list y y (- y) (- y))))

(check (all-signs floor/ 7 2) '((3 . 1) (-4 . 1) (-4 . -1) (3 . -1)))
(check (all-signs ceiling/ 7 2) '((4 . -1) (-3 . -1) (-3 . 1) (4 . 1)))
(check (all-signs truncate/ 7 2) '((3 . 1) (-3 . -1) (-3 . 1) (3 . -1)))
(check (all-signs round/ 5 2) '((2 . 1) (-2 . -1) (-2 . 1) (2 . -1)))
(check (all-signs euclidean/ 7 2) '((3 . 1) (-4 . 1) (-3 . 1) (4 . 1)))
(check (all-signs centered/ 7 2) '((4 . -1) (-3 . -1) (-4 . -1) (3 . -1)))

;; Scaling both operands scales the remainder, whatever kind of number that makes them.
(for-each
 (lambda (divide quotient remainder)
   (for-each
    (lambda (scale)
      (define (scaled result) (cons (car result) (* scale (cdr result))))
      (define (by-halves x y) (values (quotient x y) (remainder x y)))
      (check (all-signs divide (* 15 scale) (* 6 scale)) (map scaled (all-signs divide 15 6)))
      (check (all-signs by-halves (* 15 scale) (* 6 scale)) (map scaled (all-signs divide 15 6))))
    (list 1 1/7 (expt 10 30))))
 (list floor/ ceiling/ truncate/ round/ euclidean/ centered/)
 (list floor-quotient ceiling-quotient truncate-quotient round-quotient euclidean-quotient
       centered-quotient)
 (list floor-remainder ceiling-remainder truncate-remainder round-remainder euclidean-remainder
       centered-remainder))

(check-values (floor/ 7.5 2) 3.0 1.5)
(check-values (euclidean/ -7 -2.0) 4.0 1.0)
(check (list (quotient -7 2) (remainder -7 2) (modulo -7 2) (modulo 7.0 -2)) '(-3 -1 1 -1.0))
(check (list (modulo -1 (expt 10 20)) (quotient most-negative-fixnum -1))
       '(99999999999999999999 2305843009213693952))

(check (map round '(5/2 7/2 -5/2 2.5 3.5 0.49999999999999994 7)) '(2 4 -2 2.0 4.0 0.0 7))
(check (map (lambda (round) (round -7/2)) (list floor ceiling truncate)) '(-4 -3 -3))
(check (list (gcd) (gcd -12 18) (gcd 2.0 4) (gcd (expt 2 80) (expt 6 3))) '(0 6 2.0 8))
(check (list (lcm) (lcm -4 6) (lcm 0 5) (lcm 4.0 6)) '(1 12 0 12.0))
(check (list (rationalize 3/10 1/10) (rationalize -0.3 1/10) (rationalize 1/4 1)
             (rationalize 1 +inf.0))
       (list 1/3 (/ -1.0 3) 0 0.0))

(check-error (modulo 1 0) 'numerical-overflow)
(check-error (floor/ 1.0 0.0) 'numerical-overflow)
(check-error (quotient 1.5 2) 'wrong-type-arg)
(check-error (gcd 1/2 2) 'wrong-type-arg)
(check-error (round +i) 'wrong-type-arg)

(finish)

;;; The four operations and comparison across the numeric tower.
(use-modules (support check))

;; Fixnums overflow into bignums, and come back.
(check (+ most-positive-fixnum 1) 2305843009213693952)
(check (- most-negative-fixnum 1) -2305843009213693953)
(check (- most-negative-fixnum) 2305843009213693952)
(check (abs most-negative-fixnum) 2305843009213693952)
(check (/ most-negative-fixnum -1) 2305843009213693952)
(check (eq? (- (+ most-positive-fixnum 1) 1) most-positive-fixnum) #t)
(check (* 4294967296 4294967296) 18446744073709551616)
(check (apply * (iota 25 1)) 15511210043330985984000000)
(check (list (+) (*) (+ 5) (- 5) (/ 5) (- 10 1 2) (/ 12 2 3)) '(0 1 5 -5 1/5 7 2))
(check (list (1+ 1/2) (1- 0.5)) '(3/2 -0.5))

;; Ratios are in lowest terms.
(check (list (/ 6 4) (/ 6 -4) (+ 1/2 1/2) (- 1/2 1/3) (* 2/3 9/4) (/ 2/3 -4/9) (* 0 2/3))
       '(3/2 -3/2 1 1/6 3/2 -3/2 0))
(check (list (numerator 6/4) (denominator 6/4) (denominator 0) (numerator 0.75) (denominator 0.75))
       '(3 2 1 3.0 4.0))

;; Inexactness is contagious.
(check (list (+ 1/2 0.5) (* 0 1.5) (- 0 0.0) (/ 1 0.0) (/ 0 0.0)) '(1.0 0.0 -0.0 +inf.0 +nan.0))
(check (list (* 1e200 1e100) (/ 1e-200 1e100)) '(1e300 1e-300))
(check (list (max 3 2.0) (min 1 2 1/2) (max 1 +nan.0) (min 0.0 -0.0) (max -0.0 0.0))
       '(3.0 1/2 +nan.0 -0.0 0.0))

(check (list (+ 1+2i 3) (- 1 1+2i) (* 1+2i 3+4i) (/ 4+2i 1+i) (/ 4+2i 2))
       '(4+2i 0-2i -5+10i 3-i 2+i))
(check (list (real-part 1+2i) (imag-part 1+2i) (imag-part 1.5) (magnitude 3+4i) (angle 1))
       '(1.0 2.0 0 5.0 0.0))
(check (list (make-rectangular 1 0) (make-polar 2 0) (make-rectangular 1 0.0)) '(1 2 1+0.0i))

;; Comparison is exact, also against a flonum.
(check (list (< 1 2 3) (< 1 3 2) (>= 2 2 1) (= 1 1.0 1+0.0i) (= 1/2 0.5) (= 1/3 (/ 1.0 3)))
       '(#t #f #t #t #t #f))
(check (list (= 9007199254740993 9007199254740992.0) (> 9007199254740993 9007199254740992.0))
       '(#f #t))
(check (list (< (expt 10 400) +inf.0) (> (- (expt 10 400)) -inf.0)) '(#t #t))
(check (map (lambda (compare) (compare 1 +nan.0)) (list < <= = >= >)) '(#f #f #f #f #f))

(check (map integer? '(1 1.0 1.5 1/2 +inf.0 a)) '(#t #t #f #f #f #f))
(check (map rational? '(1/2 1.5 +inf.0 +nan.0 1+i)) '(#t #t #f #f #f))
(check (map exact-integer? (list 1 (expt 2 70) 1.0)) '(#t #t #f))
(check (map even? (list 0 -3 4.0 (expt 3 70))) '(#t #f #t #f))
(check (list (zero? -0.0) (positive? 1/2) (negative? -0.0) (nan? (nan)) (inf? (inf)) (finite? 1))
       '(#t #t #f #t #t #t))

;; Conversion rounds once, to the nearest.
(check (map inexact->exact '(0.5 -3.0 1e20 0.1))
       '(1/2 -3 100000000000000000000 3602879701896397/36028797018963968))
(check (exact->inexact (+ (expt 2 70) (expt 2 17))) 1180591620717411303424.0)
(check (exact->inexact (+ (expt 2 70) (expt 2 17) 1)) 1180591620717411565568.0)
(check (exact->inexact (/ (expt 10 400) (+ (expt 10 399) 1))) 10.0)
(check (map exact->inexact (list (expt 2 1024) (expt 2 -1074) (expt 2 -1075) (* 3 (expt 2 -1076))))
       '(+inf.0 5e-324 0.0 5e-324))

(check-error (+ 1 'a) 'wrong-type-arg)
(check-error (< 1 +i) 'wrong-type-arg)
(check-error (even? 1.5) 'wrong-type-arg)
(check-error (exact? 'a) 'wrong-type-arg)
(check-error (/ 1 0) 'numerical-overflow)
(check-error (/ 1.0 0) 'numerical-overflow)
(check-error (inexact->exact +inf.0) 'out-of-range)

(check (list (/ 0-1i) (/ 2 -2+0.0i)) '(0.0+1.0i -1.0-0.0i))

(finish)

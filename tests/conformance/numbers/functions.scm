;;; Powers, roots, logarithms and trigonometry.
(use-modules (support check))

(define (near? x y) (< (magnitude (- x y)) 1e-12))
(define pi 3.141592653589793)

(check (map sqrt (list 16 1/4 2.25 -4 (expt 10 40))) (list 4 1/2 1.5 +2i (expt 10 20)))
(check (near? (/ (sqrt (expt 10 401)) 1e200) (sqrt 10)) #t)
(check (sqrt 3+4i) 2+i)
(check-values (exact-integer-sqrt 17) 4 1)
(check-values (exact-integer-sqrt (+ (expt 10 40) 7)) (expt 10 20) 7)

(check (list (expt 2 100) (expt -2/3 3) (expt 2 -2) (expt 0 0) (expt 0.0 0) (expt 2.0 3)
             (expt 4 1/2))
       '(1267650600228229401496703205376 -8/27 1/4 1 1 8.0 2.0))
(check (list (expt -1 (+ (expt 10 30) 1)) (expt 1 (expt 10 30)) (expt 0 (expt 10 30))) '(-1 1 0))
(check (near? (expt -8 1/3) (make-polar 2 (/ pi 3))) #t)
(check (integer-expt 1+i 4) -4+0.0i)
(check (list (modulo-expt 2 100 1000) (modulo-expt 2 -1 7) (modulo-expt 2 3 -7)) '(376 4 -6))

(check (list (sin 0) (cos 0) (tan 0) (asin 0) (acos 1) (atan 0) (sinh 0) (cosh 0) (acosh 1))
       '(0 1 0 0 0 0 0 1 0))
(check (list (exp 0.0) (log 1.0) (log 0.0) (log10 1000) (atan 0 -1)) (list 1.0 0.0 -inf.0 3.0 pi))
(check (near? (log -1) (* +i pi)) #t)
(check (near? (log (expt 10 400)) (* 400 (log 10))) #t)

;; Each inverse undoes its function, also where it leaves the real line.
(for-each (lambda (function inverse)
            (for-each (lambda (z) (check (near? (function (inverse z)) z) #t)) '(0.5 2 -3 1/2+2i)))
          (list exp sin cos tan sinh cosh tanh)
          (list log asin acos atan asinh acosh atanh))

(check-error (log 0) 'numerical-overflow)
(check-error (modulo-expt 2 -1 4) 'numerical-overflow)
(check-error (exact-integer-sqrt -1) 'wrong-type-arg)
(check-error (sqrt "4") 'wrong-type-arg)

;; An integer has at most 2^31 bits.
(check (integer-length (expt 2 10000000)) 10000001)
(cond-expand
 (lode (check-error (expt 2 (+ (expt 2 31) 1)) 'numerical-overflow)
       (check-error (expt 10 (expt 10 30)) 'numerical-overflow)
       (check-error (ash 1 (expt 2 31)) 'numerical-overflow))
 (else))

(finish)

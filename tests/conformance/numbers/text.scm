;;; Numbers to and from text.
(use-modules (support check))

(define (parsed . texts) (map string->number texts))
(define (printed . numbers) (map number->string numbers))

(check (parsed "42" "+42" "-0" "6/4" "100000000000000000000") (list 42 42 0 (/ 3 2) (expt 10 20)))
(check (parsed "#xff" "#b-101" "#o17" "#d9" "#x#e1F" "#e#x1/2") (list 255 -5 15 9 31 (/ 2)))
(check (parsed "#e1.25" "#e1e3" "#e-1.5e-2") (list (/ 5 4) 1000 (/ -3 200)))
(check (parsed ".5" "5." "1e2" "1D2" "#i1/4" "1#.#") (map exact->inexact '(1/2 5 100 100 1/4 10)))
(check (parsed "+inf.0" "-INF.0" "+nan.0" "-0.0") (list (inf) (- (inf)) (nan) (- 0.0)))
(check (parsed "+i" "1-2.5i" "1+0i" "2@0")
       (list (make-rectangular 0 1) (make-rectangular 1 -2.5) 1 2))
(check (list (string->number "z" 36) (string->number "1e2" 16) (string->number "#d10" 2))
       '(35 482 10))
(for-each (lambda (text) (check (list text (string->number text)) (list text #f)))
          '("" "+" "-" "." "..." "1e" "e1" "1/0" "1/" "1/2e2" "1.2.3" "1i" "1+" "inf.0" "#e+inf.0"
            "#b2" "#x1.8" "#e#e1" "#x#x1" "1 " "--1" "1@"))

(check (printed 0 -17 (expt 10 20) -1/3) '("0" "-17" "100000000000000000000" "-1/3"))
(check (printed 0.1 -0.0 100.0 1e6 1e7 12345678.0 0.001 1e-4 1.5e300 5e-324)
       '("0.1" "-0.0" "100.0" "1000000.0" "1.0e7" "12345678.0" "0.001" "1.0e-4" "1.5e300"
         "5.0e-324"))
(check (printed 1+2i 1-2i (make-rectangular (inf) (nan))) '("1.0+2.0i" "1.0-2.0i" "+inf.0+nan.0i"))
(check (map number->string (list 255 (- (expt 16 20)) 1/3 1.5 0.25) '(16 16 2 2 4))
       '("ff" "-100000000000000000000" "1/11" "1.1" "0.1"))

;; A flonum reads back as itself, also from its exact value.
(let ((state (seed->random-state 1)))
  (do ((i 0 (+ i 1))) ((= i 300))
    (let ((x (* (random 1.0 state) (expt 10.0 (- (random 600 state) 300)))))
      (check (string->number (number->string x)) x)
      (check (exact->inexact (inexact->exact x)) x))))

(check-error (number->string 1 37) 'out-of-range)
(check-error (number->string "1") 'wrong-type-arg)
(check-error (string->number 1) 'wrong-type-arg)

(cond-expand
 (lode (check (parsed "1e400" "-1e-400" "1e99999999999999999999" "#e1e400" "#e1e999999999")
              (list (inf) (- 0.0) (inf) (expt 10 400) #f)))
 (else))

(finish)

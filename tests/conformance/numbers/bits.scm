;;; Integers as bits, in two's complement.
(use-modules (support check))

(define big (expt 2 100))

(check (list (logand) (logior) (logxor) (logand 12 10) (logior 12 10 1) (logxor 12 10) (lognot 5))
       '(-1 0 0 8 15 6 -6))
(check (list (logand (- big 1) -256 1023) (logior big 1) (logxor big big)
             (logand (- big) (* 3 big)))
       (list 768 (+ big 1) 0 (* 3 big)))
(check (list (logtest 12 3) (logtest big -1) (logbit? 100 big) (logbit? 500 -1) (logbit? 1 5))
       '(#f #t #t #t #f))
(check (map logcount (list 0 255 -2 (- big 1))) '(0 8 1 100))
(check (map integer-length (list 0 -1 255 256 -256 -257 big)) '(0 0 8 9 8 9 101))
(check (list (ash 1 100) (ash big -99) (ash -5 -1) (ash -1 (- big)) (ash 0 big) (ash -1 61)
             (ash 1 61))
       (list big 2 -3 -1 0 most-negative-fixnum (+ most-positive-fixnum 1)))
(check (map (lambda (n) (round-ash n -1)) '(1 3 5 -3)) '(0 2 2 -2))
(check (list (bit-extract #b1101101010 4 9) (bit-extract -1 0 100)) (list #b10110 (- big 1)))

(check-error (logand 1 1.0) 'wrong-type-arg)
(check-error (ash 1 1/2) 'wrong-type-arg)
(check-error (bit-extract 255 4 2) 'out-of-range)

(finish)

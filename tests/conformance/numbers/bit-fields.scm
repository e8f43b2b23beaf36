;;; SRFI 60: integers as bits.
(use-modules (support check) (srfi srfi-60))

(check (list (bitwise-and 12 10) (bitwise-ior 12 10) (bitwise-xor 12 10) (bitwise-not 0))
       '(8 14 6 -1))
(check (list (any-bits-set? 4 6) (bit-set? 0 2) (bit-count 7) (arithmetic-shift 3 2)
             (bit-field 12 2 3))
       '(#t #f 3 12 1))
(check (list (bitwise-if #b1100 #b1010 #b0101) (bitwise-merge -2 0 3)) '(#b1001 1))
(check (map first-set-bit (list 0 1 12 -8 (expt 2 90))) '(-1 0 2 3 90))
(check (list (copy-bit 2 0 #t) (copy-bit 0 -1 #f) (copy-bit-field #b1111 #b100 1 3)) '(4 -2 #b1001))
(check (list (rotate-bit-field #b10011 1 0 3) (rotate-bit-field 6 -1 0 4)
             (rotate-bit-field 6 1 2 2))
       '(#b10110 3 6))
(check (list (reverse-bit-field #b10011 0 4) (reverse-bit-field 1 0 100))
       (list #b11100 (expt 2 99)))
(check (list (integer->list 0) (integer->list 5) (integer->list -3 4))
       '(() (#t #f #t) (#t #t #f #t)))
(check (list (list->integer '()) (booleans->integer #t #t #f)) '(0 6))

(check-error (copy-bit 0 0 1) 'wrong-type-arg)
(check-error (rotate-bit-field 6 1 3 2) 'out-of-range)

(finish)

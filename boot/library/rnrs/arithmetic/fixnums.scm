;;; R6RS's fixnums.  The common operations are primitives.  As in Guile, the comparisons and the
;;; tests of sign and parity are the generic ones.
(define-module (rnrs arithmetic fixnums)
  #:version (6)
  #:use-module (lode internal)
  #:use-module (rnrs arithmetic bitwise)
  #:use-module (rnrs base errors)
  #:re-export (fixnum? fixnum-width fx+ fx- fx* fxdiv fxmod fxdiv0 fxmod0 fxmax fxmin
               fxnot fxand fxior fxxor
               fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right
               (= . fx=?) (< . fx<?) (> . fx>?) (<= . fx<=?) (>= . fx>=?) (zero? . fxzero?)
               (positive? . fxpositive?) (negative? . fxnegative?) (odd? . fxodd?)
               (even? . fxeven?))
  #:export (greatest-fixnum least-fixnum fxdiv-and-mod fxdiv0-and-mod0 fx+/carry fx-/carry
            fx*/carry fxif fxbit-count fxlength fxfirst-bit-set fxbit-set? fxcopy-bit fxbit-field
            fxcopy-bit-field fxrotate-bit-field fxreverse-bit-field))

(define (greatest-fixnum)
  "Return the greatest fixnum."
  most-positive-fixnum)

(define (least-fixnum)
  "Return the least fixnum."
  most-negative-fixnum)

(define (fxdiv-and-mod a b)
  "Return the results of fxdiv and fxmod."
  (values (fxdiv a b) (fxmod a b)))

(define (fxdiv0-and-mod0 a b)
  "Return the results of fxdiv0 and fxmod0."
  (values (fxdiv0 a b) (fxmod0 a b)))

(define-syntax-rule (define-on-fixnums (name argument ...) documentation expression)
  (define (name argument ...)
    documentation
    (check-argument 'name fixnum? argument "a fixnum") ...
    expression))

(define (with-carry n)
  (let ((modulus (ash 1 (fixnum-width))))
    (values (centered-remainder n modulus) (centered-quotient n modulus))))

(define-on-fixnums (fx+/carry a b c)
  "Return the fixnum at the low end of A + B + C, and the carry."
  (with-carry (+ a b c)))

(define-on-fixnums (fx-/carry a b c)
  "Return the fixnum at the low end of A - B - C, and the carry."
  (with-carry (- a b c)))

(define-on-fixnums (fx*/carry a b c)
  "Return the fixnum at the low end of A * B + C, and the carry."
  (with-carry (+ (* a b) c)))

(define-on-fixnums (fxif mask ones zeros)
  "Like bitwise-if, for fixnums."
  (bitwise-if mask ones zeros))

(define-on-fixnums (fxbit-count n)
  "Like bitwise-bit-count, for a fixnum."
  (bitwise-bit-count n))

(define-on-fixnums (fxlength n)
  "Like bitwise-length, for a fixnum."
  (bitwise-length n))

(define-on-fixnums (fxfirst-bit-set n)
  "Like bitwise-first-bit-set, for a fixnum."
  (bitwise-first-bit-set n))

(define-on-fixnums (fxbit-set? n index)
  "Like bitwise-bit-set?, for fixnums."
  (bitwise-bit-set? n index))

;; Returns END, which leaves the sign alone, so that a result is a fixnum.
(define (field-end who end)
  (if (< -1 end (fixnum-width))
      end
      (assertion-violation who "the field does not end within a fixnum" end)))

(define-on-fixnums (fxcopy-bit n index bit)
  "Like bitwise-copy-bit, for fixnums."
  (bitwise-copy-bit n (- (field-end 'fxcopy-bit (+ index 1)) 1) bit))

(define-on-fixnums (fxbit-field n start end)
  "Like bitwise-bit-field, for fixnums."
  (bitwise-bit-field n start (field-end 'fxbit-field end)))

(define-on-fixnums (fxcopy-bit-field n start end bits)
  "Like bitwise-copy-bit-field, for fixnums."
  (bitwise-copy-bit-field n start (field-end 'fxcopy-bit-field end) bits))

(define-on-fixnums (fxrotate-bit-field n start end count)
  "Like bitwise-rotate-bit-field, for fixnums."
  (bitwise-rotate-bit-field n start (field-end 'fxrotate-bit-field end) count))

(define-on-fixnums (fxreverse-bit-field n start end)
  "Like bitwise-reverse-bit-field, for fixnums."
  (bitwise-reverse-bit-field n start (field-end 'fxreverse-bit-field end)))

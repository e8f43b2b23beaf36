;;; R6RS's exact integers as bits, in two's complement.
(define-module (rnrs arithmetic bitwise)
  #:version (6)
  #:use-module (rnrs base errors)
  #:use-module ((srfi srfi-60)
                #:select (bitwise-if copy-bit-field first-set-bit reverse-bit-field
                          rotate-bit-field))
  #:re-export ((logand . bitwise-and) (logior . bitwise-ior) (logxor . bitwise-xor)
               (lognot . bitwise-not) bitwise-if (integer-length . bitwise-length)
               (first-set-bit . bitwise-first-bit-set) (bit-extract . bitwise-bit-field)
               (reverse-bit-field . bitwise-reverse-bit-field) (ash . bitwise-arithmetic-shift)
               (ash . bitwise-arithmetic-shift-left))
  #:export (bitwise-arithmetic-shift-right bitwise-bit-count bitwise-bit-set? bitwise-copy-bit
            bitwise-copy-bit-field bitwise-rotate-bit-field))

(define (bitwise-arithmetic-shift-right n count)
  "Divide N by two to the power COUNT, rounding down."
  (ash n (- count)))

(define (bitwise-bit-count n)
  "Count the bits that are set in N.  For a negative N, invert N and then the count."
  (if (negative? n) (lognot (logcount n)) (logcount n)))

(define (bitwise-bit-set? n index)
  "Return #t if bit number INDEX of N is set."
  (logbit? index n))

(define (bitwise-copy-bit n index bit)
  "Return N with bit number INDEX replaced by BIT, which is 0 or 1."
  (unless (memv bit '(0 1))
    (assertion-violation 'bitwise-copy-bit "not a bit" bit))
  (copy-bit-field n bit index (+ index 1)))

(define (bitwise-copy-bit-field n start end bits)
  "Return N with its bits from START up to END replaced by the lowest of BITS."
  (copy-bit-field n bits start end))

(define (bitwise-rotate-bit-field n start end count)
  "Return N with its bits from START up to END rotated upward by COUNT."
  (rotate-bit-field n count start end))

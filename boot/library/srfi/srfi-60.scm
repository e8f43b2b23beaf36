;;; SRFI 60: integers as bits.
(define-module (srfi srfi-60)
  #:re-export (logand logior logxor logtest logcount logbit? integer-length ash)
  #:export (bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if bitwise-merge
            any-bits-set? bit-count log2-binary-factors first-set-bit bit-set? copy-bit
            bit-field copy-bit-field arithmetic-shift rotate-bit-field reverse-bit-field
            integer->list list->integer booleans->integer))

(cond-expand-provide (current-module) '(srfi-60))

(define bitwise-and logand)
(define bitwise-ior logior)
(define bitwise-xor logxor)
(define bitwise-not lognot)
(define any-bits-set? logtest)
(define bit-count logcount)
(define bit-set? logbit?)
(define bit-field bit-extract)
(define arithmetic-shift ash)

(define (bitwise-if mask ones zeros)
  "Return the bits of ONES where MASK has a one, and those of ZEROS elsewhere."
  (logxor zeros (logand mask (logxor ones zeros))))

(define bitwise-merge bitwise-if)

(define (log2-binary-factors n)
  "Return the index of the lowest bit that is set in N, or -1 for zero."
  (if (eqv? n 0) -1 (logcount (logand (lognot n) (- n 1)))))

(define first-set-bit log2-binary-factors)

(define (copy-bit-field n bits start end)
  "Return N with its bits from START up to END replaced by the lowest of BITS."
  (bitwise-if (ash (bit-extract -1 start end) start) (ash bits start) n))

(define (copy-bit index n set?)
  "Return N with bit number INDEX set if SET? is #t, and clear if it is #f."
  (unless (boolean? set?)
    (scm-error 'wrong-type-arg "copy-bit" "Wrong type: ~S" (list set?) (list set?)))
  (copy-bit-field n (if set? 1 0) index (+ index 1)))

(define (rotate-bit-field n count start end)
  "Return N with its bits from START up to END rotated upward by COUNT."
  (let* ((field (bit-extract n start end))
         (width (- end start))
         (count (modulo count (max width 1))))
    (copy-bit-field n (logior (ash field count) (ash field (- count width))) start end)))

(define (reverse-bit-field n start end)
  "Return N with its bits from START up to END in the opposite order."
  (let ((bits (integer->list (bit-extract n start end) (- end start))))
    (copy-bit-field n (list->integer (reverse bits)) start end)))

(define* (integer->list n #:optional (count (integer-length n)))
  "Return the lowest COUNT bits of N as booleans, the highest first."
  (map (lambda (index) (logbit? index n)) (iota count (- count 1) -1)))

(define (list->integer booleans)
  "Return the integer whose bits are BOOLEANS, the highest first."
  (if (null? booleans)
      0
      (string->number (list->string (map (lambda (set?) (if set? #\1 #\0)) booleans)) 2)))

(define (booleans->integer . booleans)
  "Return the integer whose bits are the arguments, the highest first."
  (list->integer booleans))

;;; R6RS's text for numbers, in which a decimal may have a mantissa width: 1.1|24.
(define-module (rnrs base numbers)
  #:use-module ((guile) #:select (number->string string->number) #:prefix core:)
  #:use-module (rnrs base errors)
  #:replace (number->string string->number))

(define (significant-bits x)
  (let ((digits (abs (numerator (inexact->exact x)))))
    (if (zero? digits) 0 (integer-length (/ digits (logand digits (- digits)))))))

(define (real->string x precision)
  (if (finite? x)
      (simple-format #f "~a|~a" x (max precision (significant-bits x)))
      (core:number->string x)))

(define number->string
  (case-lambda
    "Return the text of Z in RADIX.  With PRECISION, each part of the inexact Z has the least
mantissa width that is at least PRECISION and keeps its value."
    ((z) (core:number->string z))
    ((z radix) (core:number->string z radix))
    ((z radix precision)
     (check-argument 'number->string inexact? z "an inexact number")
     (unless (eqv? radix 10)
       (assertion-violation 'number->string "a precision needs the radix 10" radix))
     (unless (and (exact-integer? precision) (positive? precision))
       (assertion-violation 'number->string "not a positive exact integer" precision))
     (if (real? z)
         (real->string z precision)
         (let ((imaginary (real->string (imag-part z) precision)))
           (string-append (real->string (real-part z) precision)
                          (if (memv (string-ref imaginary 0) '(#\+ #\-)) "" "+")
                          imaginary "i"))))))

(define (round-to-bits x width)
  (let ((excess (if (finite? x) (- (significant-bits x) width) 0)))
    (if (positive? excess)
        (let* ((exact (inexact->exact x))
               (lowest-bit (/ (logand (numerator exact) (- (numerator exact))) (denominator exact)))
               (unit (* lowest-bit (ash 1 excess))))
          (exact->inexact (* (round (/ exact unit)) unit)))
        x)))

(define (decimal-start text end)
  "Return where the unsigned decimal starts that ends at END."
  (define (digits-start end)
    (+ 1 (or (string-skip-right text (string->char-set "0123456789.") 0 end) -1)))
  (let* ((start (digits-start end))
         (marker (- start (if (and (> start 0) (memv (string-ref text (- start 1)) '(#\+ #\-))) 2 1))))
    (if (and (> marker 0)
             (string-index "esfdl" (char-downcase (string-ref text marker)))
             (< (digits-start marker) marker))
        (digits-start marker)
        start)))

(define (without-widths text)
  "Return TEXT with each decimal that has a mantissa width rounded to it, or #f if one is malformed."
  (let ((bar (string-index text #\|)))
    (if bar
        (let* ((start (decimal-start text bar))
               (end (or (string-skip text (string->char-set "0123456789") (+ bar 1))
                        (string-length text)))
               (x (core:string->number (string-append "#i" (substring text start bar))))
               (width (core:string->number (substring text (+ bar 1) end)))
               (rest (substring text end)))
          (and x width (positive? width)
               (or (string-null? rest) (string-index "+-@iI" (string-ref rest 0)))
               (let ((rounded (round-to-bits x width)))
                 (without-widths
                  (string-append (substring text 0 start)
                                 (if (finite? rounded) (core:number->string rounded) "1e999")
                                 rest)))))
        text)))

(define* (string->number text #:optional (radix 10))
  "Return the number that TEXT stands for in RADIX, or #f."
  (or (core:string->number text radix)
      (and (string-index text #\|)
           (and=> (without-widths text) (lambda (plain) (core:string->number plain radix))))))

;;; Laying out numbers and amounts of money, given a locale's conventions.
(define-module (ice-9 i18n numbers)
  #:export (magnitude-text money-text))

(define most-needed-digits 5)

(define (grouped digits separator sizes)
  (let split ((end (string-length digits)) (sizes sizes) (groups '()))
    (if (and (pair? sizes) (< (car sizes) end))
        (let ((start (- end (car sizes))))
          (split start (cdr sizes) (cons (substring digits start end) groups)))
        (string-join (cons (substring digits 0 end) groups) separator))))

(define (magnitude-text number digits point separator group-sizes)
  "Return NUMBER with no sign, rounded to DIGITS after POINT; a boolean is as many as needed."
  (unless (or (boolean? digits) (and (exact-integer? digits) (>= digits 0)))
    (scm-error 'wrong-type-arg "number->locale-string"
               "Wrong type (expecting a count of digits): ~S" (list digits) (list digits)))
  (let* ((count (if (boolean? digits) most-needed-digits digits))
         (scale (expt 10 count))
         (scaled (round (* (abs (inexact->exact number)) scale)))
         (padded (substring (number->string (+ scale (remainder scaled scale))) 1))
         (fraction (if (boolean? digits) (string-trim-right padded #\0) padded)))
    (string-append (grouped (number->string (quotient scaled scale)) separator group-sizes)
                   (if (string-null? fraction) "" point)
                   fraction)))

(define (money-text quantity currency currency-first? spaced? sign sign-position)
  "Return the texts QUANTITY, CURRENCY and SIGN in the order that the other arguments give."
  (define (joined currency-text)
    (let ((space (if (and spaced? (not (string-null? currency))) " " "")))
      (if currency-first?
          (string-append currency-text space quantity)
          (string-append quantity space currency-text))))
  (case sign-position
    ((parenthesize) (string-append "(" (joined currency) ")"))
    ((sign-before) (string-append sign (joined currency)))
    ((sign-after) (string-append (joined currency) sign))
    ((sign-before-currency-symbol) (joined (string-append sign currency)))
    (else (joined (string-append currency sign)))))

;;; Numbers as text, for (ice-9 format). An option that was not given is #f.
;;;
;;; A float is rounded as it is written, half away from zero, and not by its binary value. So the
;;; work is done on the exact rational that its shortest digits spell.
(define-module (ice-9 format numbers)
  #:export (pad-left integer-text cardinal-text ordinal-text roman-text
            fixed-text exponential-text general-text money-text))

(define (pad-left text width padding)
  (if (and width (< (string-length text) width))
      (string-pad text width (or padding #\space))
      text))

(define (sign-text negative? plus?)
  (cond (negative? "-") (plus? "+") (else "")))

;;; Integers

(define (integer-text number radix plus? separator group-size)
  "Spell NUMBER in RADIX, with the character SEPARATOR, if any, between groups of digits."
  (let ((digits (number->string (abs number) radix)))
    (let loop ((end (string-length digits)) (pieces '()))
      (if (and separator (> end group-size))
          (loop (- end group-size)
                (cons* (string separator) (substring digits (- end group-size) end) pieces))
          (string-concatenate
           (cons* (sign-text (negative? number) plus?) (substring digits 0 end) pieces))))))

(define units
  #("zero" "one" "two" "three" "four" "five" "six" "seven" "eight" "nine" "ten" "eleven" "twelve"
    "thirteen" "fourteen" "fifteen" "sixteen" "seventeen" "eighteen" "nineteen"))

(define tens #("twenty" "thirty" "forty" "fifty" "sixty" "seventy" "eighty" "ninety"))

(define powers-of-a-thousand
  #("" " thousand" " million" " billion" " trillion" " quadrillion" " quintillion" " sextillion"
    " septillion" " octillion" " nonillion" " decillion" " undecillion" " duodecillion"
    " tredecillion" " quattuordecillion" " quindecillion" " sexdecillion" " septendecillion"
    " octodecillion" " novemdecillion" " vigintillion"))

(define (below-a-thousand number)
  (define (followed-by text joint rest)
    (if (zero? rest) text (string-append text joint (below-a-thousand rest))))
  (cond ((< number 20) (vector-ref units number))
        ((< number 100)
         (followed-by (vector-ref tens (- (quotient number 10) 2)) "-" (remainder number 10)))
        (else (followed-by (string-append (vector-ref units (quotient number 100)) " hundred")
                           " " (remainder number 100)))))

(define (cardinal-text number)
  (define (group-text group power)
    (string-append (below-a-thousand group)
                   (if (< power (vector-length powers-of-a-thousand))
                       (vector-ref powers-of-a-thousand power)
                       (string-append " times ten to the " (ordinal-text (* 3 power)) " power"))))
  (cond ((negative? number) (string-append "minus " (cardinal-text (- number))))
        ((zero? number) "zero")
        (else (let loop ((rest number) (power 0) (groups '()))
                (if (zero? rest)
                    (string-join groups ", ")
                    (let ((group (remainder rest 1000)))
                      (loop (quotient rest 1000) (+ power 1)
                            (if (zero? group) groups (cons (group-text group power) groups)))))))))

(define irregular-ordinals
  '(("one" . "first") ("two" . "second") ("three" . "third") ("five" . "fifth")
    ("eight" . "eighth") ("nine" . "ninth") ("twelve" . "twelfth") ("y" . "ieth") ("" . "th")))

(define (ordinal-text number)
  (let* ((last-two (remainder (abs number) 100))
         (words (if (and (> (abs number) 100) (> last-two 0))
                    (string-append (cardinal-text (* 100 (quotient number 100))) " "
                                   (cardinal-text last-two))
                    (cardinal-text number))))
    (or-map (lambda (ending)
              (and (string-suffix? (car ending) words)
                   (string-append (string-drop-right words (string-length (car ending)))
                                  (cdr ending))))
            irregular-ordinals)))

(define roman-numerals
  '((1000 . "M") (900 . "CM") (500 . "D") (400 . "CD") (100 . "C") (90 . "XC") (50 . "L")
    (40 . "XL") (10 . "X") (9 . "IX") (5 . "V") (4 . "IV") (1 . "I")))

(define (roman-text number subtract?)
  (let loop ((rest number) (numerals roman-numerals) (pieces '()))
    (cond ((zero? rest) (string-concatenate-reverse pieces))
          ((and (>= rest (caar numerals)) (or subtract? (= (string-length (cdar numerals)) 1)))
           (loop (- rest (caar numerals)) numerals (cons (cdar numerals) pieces)))
          (else (loop rest (cdr numerals) pieces)))))

;;; Floats. Each takes a real number, or a string that spells one.

(define (with-decimal number plus? width padding proceed)
  "Call PROCEED on the sign of NUMBER, as text, and its exact magnitude, if it is finite."
  (let* ((text (if (and (string? number) (not (string-index number #\/)))
                   number
                   (number->string
                    (exact->inexact (if (string? number) (string->number number) number)))))
         (exact (and (not (string-index text #\n)) (string->number (string-append "#e" text)))))
    (if exact
        (proceed (sign-text (string-prefix? "-" text) plus?) (abs exact))
        (pad-left text width padding))))

(define (decimals-needed magnitude)
  (let loop ((rest (denominator magnitude)) (count 0))
    (if (= rest 1) (max count 1) (loop (quotient rest (gcd rest 10)) (+ count 1)))))

(define (digits-before-point magnitude)
  "Return the least N, which may be negative, for which MAGNITUDE is below ten to the power N."
  (if (zero? magnitude)
      0
      (let ((estimate (- (string-length (number->string (numerator magnitude)))
                         (string-length (number->string (denominator magnitude))))))
        (if (< magnitude (expt 10 estimate)) estimate (+ estimate 1)))))

(define (rounded-digits magnitude decimals)
  (floor (+ (* magnitude (expt 10 decimals)) 1/2)))

(define (point-text magnitude decimals least-whole-digits)
  (let* ((number (rounded-digits magnitude decimals))
         (digits (pad-left (if (zero? number) "" (number->string number))
                           (+ decimals least-whole-digits) #\0)))
    (string-append (string-drop-right digits decimals) "." (string-take-right digits decimals))))

(define (mantissa-text sign magnitude decimals room)
  "Spell MAGNITUDE with DECIMALS places or, if that is #f, with those it needs and ROOM allows."
  (let* ((spare (and room (- room (string-length sign) 1 (max 1 (digits-before-point magnitude)))))
         (needed (decimals-needed magnitude)))
    (string-append sign
                   (cond ((and decimals room (> decimals 0) (<= room (+ decimals 1)))
                          (point-text magnitude decimals 0))
                         (decimals (point-text magnitude decimals 1))
                         ((and spare (<= 0 spare needed)) (point-text magnitude spare 1))
                         (else (point-text magnitude needed 1))))))

(define (fit text width overflow padding)
  (if (and width overflow (> (string-length text) width))
      (make-string width overflow)
      (pad-left text width padding)))

(define (fixed-text number plus? width decimals scale overflow padding)
  (with-decimal number plus? width padding
    (lambda (sign magnitude)
      (fit (mantissa-text sign (* magnitude (expt 10 (or scale 0))) decimals width)
           width overflow padding))))

(define (exponential-text number plus? width digits exponent-digits whole-digits
                          overflow padding marker)
  (with-decimal number plus? width padding
    (lambda (sign magnitude)
      (let* ((whole (or whole-digits 1))
             (decimals (and digits (if (> whole 0) (max 0 (- (+ digits 1) whole)) digits))))
        (let try ((exponent (if (zero? magnitude) 0 (- (digits-before-point magnitude) whole))))
          (let* ((suffix (string-append (string (or marker #\E)) (sign-text (negative? exponent) #t)
                                        (pad-left (number->string (abs exponent))
                                                  exponent-digits #\0)))
                 (mantissa (mantissa-text sign (/ magnitude (expt 10 exponent)) decimals
                                          (and width (- width (string-length suffix))))))
            ;; Rounding may carry into one more digit.
            (if (and (> whole 0)
                     (>= (abs (string->number (string-append "#e" mantissa "0"))) (expt 10 whole)))
                (try (+ exponent 1))
                (fit (string-append mantissa suffix) width overflow padding))))))))

(define (general-text number plus? width digits exponent-digits whole-digits overflow padding
                      marker)
  (with-decimal number plus? width padding
    (lambda (sign magnitude)
      (let ((size (digits-before-point magnitude))
            (gap (+ 2 (or exponent-digits 2))))
        (if (and (>= size 0) (or (not digits) (<= size digits)))
            (string-append (fixed-text number plus? (and width (max 0 (- width gap)))
                                       (if digits (- digits size) (decimals-needed magnitude))
                                       #f overflow padding)
                           (make-string gap #\space))
            (exponential-text number plus? width digits exponent-digits whole-digits
                              overflow padding marker))))))

(define (money-text number plus? sign-first? decimals whole-digits width padding)
  (with-decimal number plus? width padding
    (lambda (sign magnitude)
      (let ((digits (point-text magnitude (or decimals 2) (or whole-digits 1))))
        (if sign-first?
            (string-append sign
                           (pad-left digits (and width (- width (string-length sign))) padding))
            (pad-left (string-append sign digits) width padding))))))

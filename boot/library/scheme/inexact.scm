(define-module (scheme inexact)
  #:use-module ((guile) #:select (finite? log nan?) #:prefix core:)
  #:re-export (acos asin atan cos exp sin sqrt tan)
  #:export (infinite?)
  #:replace (finite? log nan?))

(define (finite? z)
  "Return #t if no part of the number Z is infinite or a NaN."
  (and (core:finite? (real-part z)) (core:finite? (imag-part z))))

(define (infinite? z)
  "Return #t if either part of the number Z is infinite."
  (or (inf? (real-part z)) (inf? (imag-part z))))

(define (nan? z)
  "Return #t if either part of the number Z is a NaN."
  (or (core:nan? (real-part z)) (core:nan? (imag-part z))))

(define log
  (case-lambda
    "Return the logarithm of Z to BASE, or its natural logarithm."
    ((z) (core:log z))
    ((z base) (/ (core:log z) (core:log base)))))

;;; R6RS's flonums, which are the inexact real numbers.  The common operations are primitives.
(define-module (rnrs arithmetic flonums)
  #:version (6)
  #:use-module (lode internal)
  #:use-module ((ice-9 exceptions) #:select (define-exception-type))
  #:use-module (rnrs base errors)
  #:re-export (flonum? real->flonum fixnum->flonum fl=? fl<? fl>? fl<=? fl>=? flzero? flpositive?
               flnegative? flfinite? flinfinite? flnan? fl+ fl- fl* fl/ flmax flmin flabs fldiv
               flmod fldiv0 flmod0 flfloor flceiling fltruncate flround flsqrt flexp flexpt fllog
               flsin flcos fltan flasin flacos flatan)
  #:export (flinteger? flodd? fleven? flnumerator fldenominator fldiv-and-mod fldiv0-and-mod0
            &no-infinities make-no-infinities-violation no-infinities-violation?
            &no-nans make-no-nans-violation no-nans-violation?))

(define-exception-type &no-infinities &implementation-restriction
  make-no-infinities-violation no-infinities-violation?)

(define-exception-type &no-nans &implementation-restriction
  make-no-nans-violation no-nans-violation?)

(define-syntax-rule (define-on-flonum (name x) documentation expression)
  (define (name x)
    documentation
    (check-argument 'name flonum? x "a flonum")
    expression))

(define-on-flonum (flinteger? x) "Like integer?, for a flonum." (integer? x))
(define-on-flonum (flodd? x) "Like odd?, for a flonum." (odd? x))
(define-on-flonum (fleven? x) "Like even?, for a flonum." (even? x))
(define-on-flonum (flnumerator x) "Like numerator, for a flonum." (if (nan? x) x (numerator x)))
(define-on-flonum (fldenominator x) "Like denominator, for a flonum." (if (nan? x) x (denominator x)))

(define (fldiv-and-mod a b)
  "Return the results of fldiv and flmod."
  (values (fldiv a b) (flmod a b)))

(define (fldiv0-and-mod0 a b)
  "Return the results of fldiv0 and flmod0."
  (values (fldiv0 a b) (flmod0 a b)))

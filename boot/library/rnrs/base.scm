;;; R6RS's base library.  Its conditions are Guile's exception objects.
(define-module (rnrs base)
  #:version (6)
  #:use-module ((lode internal) #:select (let*-values let-values))
  #:use-module (rnrs base errors)
  #:use-module (rnrs base numbers)
  #:use-module ((scheme base sequences) #:prefix r7rs:)
  #:use-module ((scheme inexact) #:select (infinite? log))
  #:re-export
  (* + - ... / < <= = => > >= _ abs acos and angle append apply asin atan begin boolean?
   caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr caddr cadr
   call-with-current-continuation call-with-values call/cc car case cdaaar cdaadr cdaar cdadar
   cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr cdr ceiling char->integer char<=?
   char<? char=? char>=? char>? char? complex? cond cons cos define define-syntax denominator
   (euclidean-quotient . div) (euclidean/ . div-and-mod) (centered-quotient . div0)
   (centered/ . div0-and-mod0) dynamic-wind else eq? equal? eqv? even? (inexact->exact . exact)
   exact-integer-sqrt exact? exp expt finite? floor for-each gcd identifier-syntax if imag-part
   (exact->inexact . inexact) inexact? infinite? integer->char integer? lambda lcm length let let*
   let*-values let-syntax let-values letrec letrec* letrec-syntax list list->string list->vector
   list-ref list-tail list? magnitude make-polar make-rectangular make-string make-vector map max
   min (euclidean-remainder . mod) (centered-remainder . mod0) nan? negative? not null?
   number? numerator odd? or pair? positive? procedure? quasiquote quote rational?
   rationalize real-part real? reverse round set! sin sqrt string string->list
   string->symbol string-append string-copy string-length string-ref string<=? string<? string=?
   string>=? string>? string? substring symbol->string symbol? syntax-rules tan truncate
   unquote unquote-splicing values vector vector->list vector-fill! vector-length vector-ref
   vector-set! vector? zero? assertion-violation number->string string->number)
  #:re-export-and-replace (error log)
  #:export (assert boolean=? integer-valued? rational-valued? real-valued? symbol=? vector-for-each
            vector-map)
  #:replace (string-for-each))

(define (all-the-same? kind? objects)
  (and-map (lambda (object) (and (kind? object) (eq? object (car objects)))) objects))

(define (boolean=? . objects)
  "Return #t if OBJECTS are all #t or all #f."
  (all-the-same? boolean? objects))

(define (symbol=? . objects)
  "Return #t if OBJECTS are all the same symbol."
  (all-the-same? symbol? objects))

(define (assertion-failed expression)
  (assertion-violation #f (simple-format #f "assertion failed: ~s" expression)))

(define-syntax-rule (assert expression)
  (or expression (assertion-failed 'expression)))

(define (real-valued? object)
  "Return #t if OBJECT is a number whose imaginary part is zero, exactly or not."
  (and (number? object) (zero? (imag-part object))))

(define (rational-valued? object)
  "Return #t if OBJECT is a number that is equal to some rational number."
  (and (real-valued? object) (rational? (real-part object))))

(define (integer-valued? object)
  "Return #t if OBJECT is a number that is equal to some integer."
  (and (real-valued? object) (integer? (real-part object))))

(define-syntax-rule (define-strict name lenient length-of documentation)
  (define (name procedure sequence . more)
    documentation
    (for-each (lambda (other)
                (unless (= (length-of other) (length-of sequence))
                  (assertion-violation 'name "the lengths differ" sequence other)))
              more)
    (apply lenient procedure sequence more)))

(define-strict vector-map r7rs:vector-map vector-length
  "Return a vector of PROCEDURE's results on the elements of the vectors, which are equally long.")

(define-strict vector-for-each r7rs:vector-for-each vector-length
  "Call PROCEDURE on the elements of the vectors, which are equally long, from the left.")

(define-strict string-for-each r7rs:string-for-each string-length
  "Call PROCEDURE on the characters of the strings, which are equally long, from the left.")

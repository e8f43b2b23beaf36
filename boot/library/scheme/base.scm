;;; R7RS's base library.  What the core or a SRFI already has is the same binding, so that they can
;;; be imported together.
(define-module (scheme base)
  #:use-module ((srfi srfi-1) #:select (assoc for-each list-copy map member))
  #:use-module ((lode internal)
                #:select (%features define-record-type guard let*-values let-values eof-object
                          bytevector? bytevector-copy bytevector-length bytevector-u8-ref
                          bytevector-u8-set! make-bytevector string->utf8 utf8->string))
  #:use-module (scheme base errors)
  #:use-module (scheme base ports)
  #:use-module (scheme base sequences)
  #:re-export
  (* + - ... / < <= = => > >= _ abs and append apply assq assv begin binary-port? boolean?
   bytevector bytevector-append bytevector-copy bytevector-copy! bytevector-length
   bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr call-with-current-continuation
   call-with-port call-with-values call/cc car case cdar cddr cdr ceiling char->integer char-ready?
   char<=? char<? char=? char>=? char>? char? close-input-port close-output-port close-port complex?
   cond cond-expand cons current-error-port current-input-port current-output-port define
   define-record-type define-syntax define-values denominator do dynamic-wind else eof-object
   eof-object? eq? equal? eqv? error-object-irritants error-object-message error-object? even?
   (inexact->exact . exact) exact-integer-sqrt exact-integer? exact? file-error? floor
   floor-quotient floor-remainder floor/ (force-output . flush-output-port) gcd
   get-output-bytevector get-output-string guard if include include-ci (exact->inexact . inexact)
   inexact? input-port-open? input-port? integer->char integer? lambda lcm length let let*
   let*-values let-values letrec letrec* list list->string list->vector list-ref
   list-set! list-tail list? make-bytevector make-list make-parameter make-string make-vector max
   memq memv min modulo negative? newline not null? number->string number? numerator odd?
   open-input-bytevector open-input-string open-output-bytevector open-output-string or
   output-port-open? output-port? pair? parameterize peek-char peek-u8 port? positive? procedure?
   quasiquote quote quotient raise-continuable rational? rationalize read-bytevector
   read-bytevector! read-char read-error? read-line read-string read-u8 real? remainder reverse
   round set! set-car! set-cdr! string string->list string->number string->symbol string->utf8
   string->vector string-append string-copy string-copy! string-fill! string-length string-ref
   string-set! string<=? string<? string=? string>=? string>? string? substring symbol->string
   symbol? syntax-error syntax-rules textual-port? truncate truncate-quotient truncate-remainder
   truncate/ (char-ready? . u8-ready?) unless unquote unquote-splicing utf8->string values vector
   vector->list vector->string vector-append vector-copy vector-copy! vector-fill! vector-for-each
   vector-length vector-map vector-ref vector-set! vector? when with-exception-handler
   write-bytevector write-char write-string write-u8 zero?)
  #:re-export-and-replace (assoc error for-each list-copy map member raise string-for-each
                           string-map)
  #:export (boolean=? features square symbol=?)
  #:replace (expt (let-syntax-as-body . let-syntax) (letrec-syntax-as-body . letrec-syntax)))

;; The core's forms splice their definitions into the body around them, as R6RS's do.
(define-syntax-rule (let-syntax-as-body bindings form more ...)
  (let-syntax bindings (let () form more ...)))

(define-syntax-rule (letrec-syntax-as-body bindings form more ...)
  (letrec-syntax bindings (let () form more ...)))

(define (all-the-same? who kind? kind objects)
  (for-each (lambda (object)
              (unless (kind? object)
                (scm-error 'wrong-type-arg who "Wrong type (expecting ~A): ~S"
                           (list kind object) (list object))))
            objects)
  (and-map (lambda (object) (eq? object (car objects))) (cdr objects)))

(define (boolean=? a b . more)
  "Return #t if the booleans are all #t or all #f."
  (all-the-same? "boolean=?" boolean? "boolean" (cons* a b more)))

(define (symbol=? a b . more)
  "Return #t if the symbols are all the same."
  (if (and (null? more) (symbol? a) (symbol? b))
      (eq? a b)
      (all-the-same? "symbol=?" symbol? "symbol" (cons* a b more))))

(define (square z)
  "Return Z times itself."
  (* z z))

(define (expt base exponent)
  "Return BASE raised to the power EXPONENT."
  (cond ((not (and (number? base) (zero? base))) ((@ (guile) expt) base exponent))
        ((and (eqv? exponent 0) (inexact? base)) 1.0)
        ((and (number? exponent) (not (real? exponent)) (positive? (real-part exponent))) 0.0)
        (else ((@ (guile) expt) base exponent))))

(define (features)
  "Return a list of the feature names that cond-expand takes as true."
  (list-copy (%features)))

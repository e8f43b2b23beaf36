;;; The names of R5RS, with the bindings that the other R7RS libraries give them.
(define-module (scheme r5rs)
  #:use-module (scheme base)
  #:use-module (scheme char)
  #:use-module (scheme eval)
  #:use-module (scheme inexact)
  #:use-module (scheme lazy)
  #:use-module (scheme load)
  #:use-module (scheme read)
  #:use-module (scheme write)
  #:re-export
  (* + - ... / < <= = => > >= _ abs acos and angle append apply asin assq assv atan begin boolean?
   caaaar caaadr caaar caadar caaddr caadr caar cadaar cadadr cadar caddar cadddr caddr cadr
   call-with-current-continuation call-with-input-file call-with-output-file call-with-values car
   case cdaaar cdaadr cdaar cdadar cdaddr cdadr cdar cddaar cddadr cddar cdddar cddddr cdddr cddr
   cdr ceiling char->integer char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
   char-numeric? char-ready? char-upcase char<=? char<? char=? char>=? char>? char?
   close-input-port close-output-port complex? cond cons cos current-input-port current-output-port
   define define-syntax denominator do dynamic-wind else eof-object? eq? equal? eqv? eval even?
   exact->inexact exact? exp floor gcd if imag-part inexact->exact inexact? input-port?
   integer->char integer? interaction-environment lambda lcm length let let* letrec
   list list->string list->vector list-ref list-tail list? magnitude make-polar make-rectangular
   make-string make-vector max memq memv min modulo negative? newline not null? number->string
   number? numerator odd? open-input-file open-output-file or output-port? pair? peek-char
   positive? procedure? quasiquote quote quotient rational? rationalize read-char real-part real?
   remainder reverse round set! set-car! set-cdr! sin sqrt string string->list string->number
   string->symbol string-append string-copy string-fill! string-length string-ref string-set!
   string<=? string<? string=? string>=? string>? string? substring symbol->string symbol?
   syntax-rules tan truncate unquote unquote-splicing values vector vector->list vector-fill!
   vector-length vector-ref vector-set! vector? with-input-from-file with-output-to-file write-char
   zero?)
  #:re-export-and-replace
  (assoc char-alphabetic? char-lower-case? char-upper-case? char-whitespace? delay display expt
   for-each force let-syntax letrec-syntax load log map member read string-ci<=? string-ci<?
   string-ci=? string-ci>=? string-ci>? write)
  #:export (null-environment scheme-report-environment))

(define (require-version-5 who version)
  (unless (eqv? version 5)
    (scm-error 'out-of-range who "Only version 5 of the report has an environment, not ~S"
               (list version) (list version))))

(define (scheme-report-environment version)
  "Return an environment for eval with the bindings of R5RS.  VERSION must be 5."
  (require-version-5 "scheme-report-environment" version)
  (environment '(scheme r5rs)))

(define (null-environment version)
  "Return an environment for eval with only the syntax of R5RS.  VERSION must be 5."
  (require-version-5 "null-environment" version)
  (environment '(only (scheme r5rs) ... => _ and begin case cond define define-syntax delay do else
                      if lambda let let* let-syntax letrec letrec-syntax or quasiquote quote set!
                      syntax-rules unquote unquote-splicing)))

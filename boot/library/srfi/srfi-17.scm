;;; SRFI 17, generalised `set!'. The core has the syntax, and this gives accessors their setters.
(define-module (srfi srfi-17)
  #:export (getter-with-setter)
  #:re-export (setter)
  #:replace (string-ref vector-ref car cdr caar cadr cdar cddr
             caaar caadr cadar caddr cdaar cdadr cddar cdddr
             caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
             cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr))

(cond-expand-provide (current-module) '(srfi-17))

(define (getter-with-setter getter setter)
  "Return a procedure that acts as GETTER, and as SETTER when it is the target of `set!'."
  (make-procedure-with-setter getter setter))

(define-syntax-rule (define-accessors (name store!) ...)
  (begin (define name (make-procedure-with-setter (@ (guile) name) store!)) ...))

(define (in-car locate)
  (lambda (tree value) (set-car! (locate tree) value)))

(define (in-cdr locate)
  (lambda (tree value) (set-cdr! (locate tree) value)))

(define-accessors
  (string-ref string-set!) (vector-ref vector-set!) (car set-car!) (cdr set-cdr!)
  (caar (in-car car)) (cdar (in-cdr car))
  (cadr (in-car cdr)) (cddr (in-cdr cdr))
  (caaar (in-car caar)) (cdaar (in-cdr caar))
  (caadr (in-car cadr)) (cdadr (in-cdr cadr))
  (cadar (in-car cdar)) (cddar (in-cdr cdar))
  (caddr (in-car cddr)) (cdddr (in-cdr cddr))
  (caaaar (in-car caaar)) (cdaaar (in-cdr caaar))
  (caaadr (in-car caadr)) (cdaadr (in-cdr caadr))
  (caadar (in-car cadar)) (cdadar (in-cdr cadar))
  (caaddr (in-car caddr)) (cdaddr (in-cdr caddr))
  (cadaar (in-car cdaar)) (cddaar (in-cdr cdaar))
  (cadadr (in-car cdadr)) (cddadr (in-cdr cdadr))
  (caddar (in-car cddar)) (cdddar (in-cdr cddar))
  (cadddr (in-car cdddr)) (cddddr (in-cdr cdddr)))

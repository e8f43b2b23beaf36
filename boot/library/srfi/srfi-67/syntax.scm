;;; Conditionals on the result of a comparison: -1, 0 or 1.
(define-module (srfi srfi-67 syntax)
  #:export (if3 if=? if<? if>? if<=? if>=? if-not=? refine-compare select-compare cond-compare))

(define-syntax-rule (if3 order less equal greater)
  "Evaluate LESS, EQUAL or GREATER, as ORDER is -1, 0 or 1."
  (let ((value order))
    (case value
      ((-1) less)
      ((0) equal)
      ((1) greater)
      (else (error "a comparison must give -1, 0 or 1:" value)))))

(define-syntax-rule (define-conditionals (name less? equal? greater? documentation) ...)
  (begin (define-syntax name
           (syntax-rules ()
             documentation
             ((_ order yes) (when (if3 order less? equal? greater?) yes))
             ((_ order yes no) (if (if3 order less? equal? greater?) yes no))))
         ...))

(define-conditionals
  (if=? #f #t #f "Like `if', for whether ORDER is 0.")
  (if<? #t #f #f "Like `if', for whether ORDER is -1.")
  (if>? #f #f #t "Like `if', for whether ORDER is 1.")
  (if<=? #t #t #f "Like `if', for whether ORDER is -1 or 0.")
  (if>=? #f #t #t "Like `if', for whether ORDER is 0 or 1.")
  (if-not=? #t #f #t "Like `if', for whether ORDER is -1 or 1."))

(define-syntax refine-compare
  (syntax-rules ()
    "Return the first of the orders that is not 0, or 0."
    ((_) 0)
    ((_ order) order)
    ((_ order more ...) (if3 order -1 (refine-compare more ...) 1))))

(define-syntax cond-compare
  (syntax-rules (else)
    "Compare by clauses ((A? B?) ORDER ...). The side whose test alone is true comes first, and if
both are, the orders decide."
    ((_) 0)
    ((_ (else order ...)) (refine-compare order ...))
    ((_ ((a? b?) order ...) clause ...)
     (let ((a a?) (b b?))
       (cond ((and a b) (refine-compare order ...))
             (a -1)
             (b 1)
             (else (cond-compare clause ...)))))))

(define-syntax select-compare
  (syntax-rules (else)
    "Like `cond-compare', by clauses (TYPE? ORDER ...) whose predicate is tried on A and B."
    ((_ a b (type? order ...) ... (else last ...))
     (let ((first a) (second b))
       (cond-compare (((type? first) (type? second)) order ...) ... (else last ...))))
    ((_ a b clause ...) (select-compare a b clause ... (else)))))

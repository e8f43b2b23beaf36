;;; SRFI 67, compare procedures. This file has what puts them to use.
(define-module (srfi srfi-67)
  #:use-module ((srfi srfi-1) #:select (every fold))
  #:use-module (srfi srfi-67 orders)
  #:use-module (srfi srfi-67 syntax)
  #:re-export-and-replace (string-compare string-compare-ci)
  #:re-export (if3 if=? if<? if>? if<=? if>=? if-not=? refine-compare select-compare cond-compare
               boolean-compare char-compare char-compare-ci symbol-compare integer-compare
               rational-compare real-compare complex-compare number-compare pair-compare
               pair-compare-car pair-compare-cdr list-compare list-compare-as-vector vector-compare
               vector-compare-as-list default-compare compare-by< compare-by> compare-by<=
               compare-by>= compare-by=/< compare-by=/>)
  #:export (=? <? >? <=? >=? not=? </<? </<=? <=/<? <=/<=? >/>? >/>=? >=/>? >=/>=?
            chain=? chain<? chain>? chain<=? chain>=? pairwise-not=? min-compare max-compare
            kth-largest debug-compare))

(cond-expand-provide (current-module) '(srfi-67))

(define-syntax-rule (define-test (name compare operand ...) documentation test)
  (define name
    (case-lambda
      documentation
      (() (name default-compare))
      ((compare) (lambda (operand ...) test))
      ((operand ...) (name default-compare operand ...))
      ((compare operand ...) test))))

(define-syntax-rule (define-relations (name conditional) ...)
  (begin (define-test (name compare a b)
           "Test A and B by COMPARE, or by `default-compare'. Without them, return a predicate."
           (conditional (compare a b) #t #f))
         ...))

(define-relations (=? if=?) (<? if<?) (>? if>?) (<=? if<=?) (>=? if>=?) (not=? if-not=?))

;; In these tests and the chains, what the answer does not need is still shown to COMPARE, which
;; checks its type.
(define-syntax-rule (define-intervals (name first? second?) ...)
  (begin (define-test (name compare a b c)
           "Test that B lies between A and C by COMPARE, or by `default-compare'.
Without them, return a predicate."
           (if (first? compare a b) (second? compare b c) (begin (compare c c) #f)))
         ...))

(define-intervals
  (</<? <? <?) (</<=? <? <=?) (<=/<? <=? <?) (<=/<=? <=? <=?)
  (>/>? >? >?) (>/>=? >? >=?) (>=/>? >=? >?) (>=/>=? >=? >=?))

(define (check-types compare items)
  (for-each (lambda (item) (=? compare item item)) items))

(define (chain? related? compare items)
  (check-types compare items)
  (or (null? items)
      (every (lambda (a b) (related? compare a b)) items (cdr items))))

(define-syntax-rule (define-chains (name related?) ...)
  (begin (define (name compare . items)
           "Test each of ITEMS against the next by COMPARE."
           (chain? related? compare items))
         ...))

(define-chains (chain=? =?) (chain<? <?) (chain>? >?) (chain<=? <=?) (chain>=? >=?))

(define (pairwise-not=? compare . items)
  "Return #t if no two of ITEMS are equal by COMPARE."
  (chain? not=? compare (sort items (<? compare))))

(define (extreme beats? compare first others)
  (check-types compare (list first))
  (fold (lambda (item best) (if (beats? compare item best) item best)) first others))

(define (min-compare compare first . others)
  "Return the least argument by COMPARE, and of equal ones the first."
  (extreme <? compare first others))

(define (max-compare compare first . others)
  "Return the greatest argument by COMPARE, and of equal ones the first."
  (extreme >? compare first others))

(define (kth-largest compare k first . others)
  "Return the argument at index K, modulo their number, when they are sorted by COMPARE."
  (unless (exact-integer? k)
    (error "kth-largest needs an exact integer:" k))
  (check-types compare (list first))
  (list-ref (stable-sort (cons first others) (<? compare)) (modulo k (+ (length others) 1))))

(define (debug-compare compare)
  "Return a procedure like COMPARE, which raises an error when it sees that COMPARE is not
reflexive, antisymmetric or transitive. The last is tried with an argument of the call before."
  (define earlier '())
  (define (order a b)
    (if3 (compare a b) -1 0 1))
  (define (check property holds? . items)
    (unless holds?
      (scm-error 'misc-error "debug-compare" "~S is not ~A on ~S"
                 (list compare property items) #f)))
  (lambda (a b)
    (let ((items (cons* a b earlier)))
      (define (for-each-item visit) (for-each visit items))
      (for-each-item
       (lambda (x)
         (check "reflexive" (zero? (order x x)) x)
         (for-each-item
          (lambda (y)
            (check "antisymmetric" (zero? (+ (order x y) (order y x))) x y)
            (for-each-item
             (lambda (z)
               (check "transitive" (or (= (order x y) 1) (= (order y z) 1) (<= (order x z) 0))
                      x y z))))))))
    (set! earlier (list a))
    (order a b)))

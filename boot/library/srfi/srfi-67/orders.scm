;;; Compare procedures, which return -1, 0 or 1 as their first argument is less, equal or greater.
(define-module (srfi srfi-67 orders)
  #:use-module (srfi srfi-67 syntax)
  #:replace (string-compare string-compare-ci)
  #:export (boolean-compare char-compare char-compare-ci symbol-compare integer-compare
            rational-compare real-compare complex-compare number-compare pair-compare
            pair-compare-car pair-compare-cdr list-compare list-compare-as-vector vector-compare
            vector-compare-as-list default-compare compare-by< compare-by> compare-by<= compare-by>=
            compare-by=/< compare-by=/>))

;;; From predicates

(define-syntax-rule (define-from-predicates (name predicate ...) (a b) documentation order)
  (define name
    (case-lambda
      documentation
      ((predicate ...) (lambda (a b) order))
      ((predicate ... a b) order))))

(define-from-predicates (compare-by< less?) (a b)
  "Compare A and B by LESS?, or return a procedure that does."
  (cond ((less? a b) -1) ((less? b a) 1) (else 0)))

(define-from-predicates (compare-by> greater?) (a b)
  "Compare A and B by GREATER?, or return a procedure that does."
  (- (compare-by< greater? a b)))

(define-from-predicates (compare-by<= at-most?) (a b)
  "Compare A and B by AT-MOST?, or return a procedure that does."
  (cond ((not (at-most? a b)) 1) ((at-most? b a) 0) (else -1)))

(define-from-predicates (compare-by>= at-least?) (a b)
  "Compare A and B by AT-LEAST?, or return a procedure that does."
  (- (compare-by<= at-least? a b)))

(define-from-predicates (compare-by=/< same? less?) (a b)
  "Compare A and B by SAME? and LESS?, or return a procedure that does."
  (cond ((same? a b) 0) ((less? a b) -1) (else 1)))

(define-from-predicates (compare-by=/> same? greater?) (a b)
  "Compare A and B by SAME? and GREATER?, or return a procedure that does."
  (- (compare-by=/< same? greater? a b)))

;;; Atoms

(define-syntax-rule (define-atomic-orders (a b) (name type? documentation order) ...)
  (begin (define (name a b)
           documentation
           (unless (and (type? a) (type? b))
             (scm-error 'misc-error 'name "Both arguments must satisfy ~A: ~S ~S"
                        (list 'type? a b) #f))
           order)
         ...))

(define-atomic-orders (a b)
  (boolean-compare boolean? "Compare booleans: #f is less." (- (if a 1 0) (if b 1 0)))
  (char-compare char? "Compare characters." (compare-by< char<? a b))
  (char-compare-ci char? "Compare characters, ignoring case." (compare-by< char-ci<? a b))
  (string-compare string? "Compare strings." (compare-by< string<? a b))
  (string-compare-ci string? "Compare strings, ignoring case." (compare-by< string-ci<? a b))
  (symbol-compare symbol? "Compare symbols by name."
                  (string-compare (symbol->string a) (symbol->string b)))
  (integer-compare integer? "Compare integers." (compare-by=/< = < a b))
  (rational-compare rational? "Compare rational numbers." (compare-by=/< = < a b))
  (real-compare real? "Compare real numbers." (compare-by=/< = < a b))
  (complex-compare complex? "Compare numbers by their real parts, and then their imaginary parts."
                   (refine-compare (real-compare (real-part a) (real-part b))
                                   (real-compare (imag-part a) (imag-part b))))
  (number-compare number? "Compare numbers as `complex-compare' does." (complex-compare a b)))

;;; Structures

(define (pair-compare-car compare)
  "Return a procedure that compares pairs by COMPARE of their cars."
  (lambda (a b) (compare (car a) (car b))))

(define (pair-compare-cdr compare)
  "Return a procedure that compares pairs by COMPARE of their cdrs."
  (lambda (a b) (compare (cdr a) (cdr b))))

(define pair-compare
  (case-lambda
    "Compare pairs by car and then cdr. With one COMPARE or none, compare lists, proper or not."
    ((a b) (pair-compare default-compare a b))
    ((compare a b)
     (select-compare a b
       (null?)
       (pair? (compare (car a) (car b)) (pair-compare compare (cdr a) (cdr b)))
       (else (compare a b))))
    ((compare-cars compare-cdrs a b)
     (refine-compare (compare-cars (car a) (car b)) (compare-cdrs (cdr a) (cdr b))))))

(define-syntax-rule (define-sequence-order (name compare a b (accessor default) ...)
                      documentation body ...)
  (define name
    (case-lambda
      documentation
      ((a b) (name default-compare a b default ...))
      ((compare a b) (name compare a b default ...))
      ((a b accessor ...) (name default-compare a b accessor ...))
      ((compare a b accessor ...) body ...))))

(define-sequence-order (list-compare compare a b (empty? null?) (head car) (tail cdr))
  "Compare lists element by element, as a dictionary orders words."
  (select-compare a b
    (empty?)
    (else (compare (head a) (head b)) (list-compare compare (tail a) (tail b) empty? head tail))))

(define-sequence-order (list-compare-as-vector compare a b (empty? null?) (head car) (tail cdr))
  "Compare lists by length, and then element by element."
  (refine-compare (list-compare (const 0) a b empty? head tail)
                  (list-compare compare a b empty? head tail)))

(define-sequence-order (vector-compare-as-list compare a b (size vector-length) (ref vector-ref))
  "Compare vectors element by element, as a dictionary orders words."
  (let loop ((index 0))
    (cond-compare (((= index (size a)) (= index (size b))))
                  (else (compare (ref a index) (ref b index)) (loop (+ index 1))))))

(define-sequence-order (vector-compare compare a b (size vector-length) (ref vector-ref))
  "Compare vectors by length, and then element by element."
  (refine-compare (integer-compare (size a) (size b))
                  (vector-compare-as-list compare a b size ref)))

(define (default-compare a b)
  "Compare by type, in the order of the empty list, pairs, booleans, characters, strings, symbols,
numbers and vectors, and then as that type is compared."
  (select-compare a b
    (null?)
    (pair? (pair-compare default-compare default-compare a b))
    (boolean? (boolean-compare a b))
    (char? (char-compare a b))
    (string? (string-compare a b))
    (symbol? (symbol-compare a b))
    (number? (number-compare a b))
    (vector? (vector-compare a b))
    (else (error "default-compare has no order for these:" a b))))

;;; R6RS's enumerations: ordered universes of symbols, and their subsets.
(define-module (rnrs enums)
  #:version (6)
  #:use-module ((lode internal) #:select (define-record-type %set-record-type-printer!))
  #:use-module (rnrs base errors)
  #:export (define-enumeration enum-set->list enum-set-complement enum-set-constructor
            enum-set-difference enum-set-indexer enum-set-intersection enum-set-member?
            enum-set-projection enum-set-subset? enum-set-union enum-set-universe enum-set=?
            make-enumeration))

(define-record-type <enumeration> (enumeration symbols indexes) #f
  (symbols enumeration-symbols)
  (indexes enumeration-indexes)
  (universe enumeration-universe set-enumeration-universe!))

;; Bit N stands for the enumeration's Nth symbol.
(define-record-type <enum-set> (enum-set enumeration bits) #f
  (enumeration set-enumeration)
  (bits set-bits))

(%set-record-type-printer! <enum-set>
                           (lambda (set port)
                             (simple-format port "#<enum-set ~s>" (enum-set->list set))))

(define (with-bits set bits)
  (enum-set (set-enumeration set) bits))

(define (all-symbols set)
  (enumeration-symbols (set-enumeration set)))

(define (index-in set symbol)
  (hashq-ref (enumeration-indexes (set-enumeration set)) symbol))

(define (make-enumeration symbols)
  "Return the set of all of a new enumeration of SYMBOLS, in the order of their first appearance."
  (check-argument 'make-enumeration list? symbols "a list")
  (let ((indexes (make-hash-table)))
    (let next ((symbols symbols) (distinct '()) (count 0))
      (cond ((null? symbols)
             (let ((universe (enum-set (enumeration (reverse distinct) indexes) (- (ash 1 count) 1))))
               (set-enumeration-universe! (set-enumeration universe) universe)
               universe))
            ((hashq-ref indexes (car symbols)) (next (cdr symbols) distinct count))
            (else (check-argument 'make-enumeration symbol? (car symbols) "a symbol")
                  (hashq-set! indexes (car symbols) count)
                  (next (cdr symbols) (cons (car symbols) distinct) (+ count 1)))))))

(define (enum-set-universe set)
  "Return the set of all the symbols of the enumeration of SET."
  (enumeration-universe (set-enumeration set)))

(define (enum-set-indexer set)
  "Return a procedure that gives the index of a symbol in the universe of SET, or #f."
  (let ((indexes (enumeration-indexes (set-enumeration set))))
    (lambda (symbol) (hashq-ref indexes symbol))))

(define (enum-set-constructor set)
  "Return a procedure that makes a set from a list of symbols of the universe of SET."
  (let ((index-of (enum-set-indexer set)))
    (define (bit symbol)
      (ash 1 (or (index-of symbol)
                 (assertion-violation 'enum-set-constructor "not in the universe" symbol set))))
    (lambda (symbols) (with-bits set (apply logior (map bit symbols))))))

(define (enum-set-member? symbol set)
  "Return #t if SET holds SYMBOL."
  (let ((index (index-in set symbol)))
    (and index (logbit? index (set-bits set)))))

(define (enum-set->list set)
  "Return the symbols of SET, in the order of its universe."
  (filter (lambda (symbol) (enum-set-member? symbol set)) (all-symbols set)))

(define (enum-set-subset? set other)
  "Return #t if OTHER holds each symbol of SET, and its universe each symbol of SET's."
  (and (and-map (lambda (symbol) (index-in other symbol)) (all-symbols set))
       (and-map (lambda (symbol) (enum-set-member? symbol other)) (enum-set->list set))))

(define (enum-set=? set other)
  "Return #t if SET and OTHER are subsets of each other."
  (and (enum-set-subset? set other) (enum-set-subset? other set)))

(define (combine who operation set other)
  (unless (eq? (set-enumeration set) (set-enumeration other))
    (assertion-violation who "the sets are of different enumerations" set other))
  (with-bits set (operation (set-bits set) (set-bits other))))

(define (enum-set-union set other)
  "Return the set of the symbols in SET or OTHER, which are of one enumeration."
  (combine 'enum-set-union logior set other))

(define (enum-set-intersection set other)
  "Return the set of the symbols in both SET and OTHER, which are of one enumeration."
  (combine 'enum-set-intersection logand set other))

(define (enum-set-difference set other)
  "Return the set of the symbols in SET and not in OTHER, which are of one enumeration."
  (combine 'enum-set-difference (lambda (bits others) (logand bits (lognot others))) set other))

(define (enum-set-complement set)
  "Return the set of the symbols of the universe of SET that it lacks."
  (with-bits set (logxor (set-bits set) (set-bits (enum-set-universe set)))))

(define (enum-set-projection set other)
  "Return the set, in the enumeration of OTHER, of those symbols of SET that it has."
  ((enum-set-constructor other)
   (filter (lambda (symbol) (index-in other symbol)) (enum-set->list set))))

(define (checked-members form names symbols)
  "Return the identifiers NAMES of the macro's use FORM, which must all be among SYMBOLS."
  (for-each (lambda (name)
              (unless (memq (syntax->datum name) symbols)
                (syntax-violation (syntax-case form () ((keyword . _) (syntax->datum #'keyword)))
                                  "not in the enumeration" form name)))
            names)
  names)

(define-syntax define-enumeration
  (lambda (form)
    "(define-enumeration type (symbol ...) constructor) defines the macros (TYPE symbol), for a
symbol, and (CONSTRUCTOR symbol ...), for a set.  They check their symbols when they are expanded."
    (syntax-case form ()
      ((_ type (symbol ...) constructor)
       (and-map identifier? #'(type constructor symbol ...))
       #'(begin
           (define make-set (enum-set-constructor (make-enumeration '(symbol ...))))
           (define-syntax type
             (lambda (use)
               (syntax-case use ()
                 ((_ name) #`'#,(car (checked-members use (list #'name) '(symbol ...)))))))
           (define-syntax constructor
             (lambda (use)
               (syntax-case use ()
                 ((_ name (... ...))
                  #`(make-set '#,(checked-members use #'(name (... ...)) '(symbol ...))))))))))))

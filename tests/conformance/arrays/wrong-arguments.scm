;;; Whatever a procedure on arrays is given, it returns or raises, and what it returns can be used.
(use-modules (support check) (srfi srfi-1))

(define (samples)
  (list #f 'f64 -1 0 1 most-positive-fixnum (expt 2 64) 0.5 #\a '() '(0 1) '(1 . 2) (circular-list 1)
        (string #\a) (vector 1 2) (make-bitvector 3) (s16vector 1) (make-array 1) (make-array 1 0 2)
        (make-typed-array 'c32 1 '(1 2) 1) list))

(define (procedures-of module wanted?)
  (filter-map (lambda (name)
                (and (wanted? (symbol->string name)) (module-ref (resolve-interface module) name)))
              (module-map (lambda (name variable) name) (resolve-interface module))))

(define (containing . parts)
  (lambda (name) (any (lambda (part) (string-contains name part)) parts)))

(define (about-arrays? name)
  (and ((containing "array" "generalized-vector") name) (not (string-contains name "obarray"))))

(define procedures
  (append (procedures-of '(guile) about-arrays?)
          (procedures-of '(ice-9 arrays) about-arrays?)
          (procedures-of '(rnrs bytevectors) about-arrays?)
          (procedures-of '(srfi srfi-4) (containing "s16"))
          (procedures-of '(srfi srfi-4 gnu) (containing "c64" "srfi-4"))))

(define (keys-raised procedure)
  (let ((keys '()) (samples (samples)))
    (let try ((arguments '()))
      (catch #t
        (lambda ()
          (let ((result (apply procedure arguments)))
            (when (array? result) (hash result 7))))
        (lambda (key . _) (unless (memq key keys) (set! keys (cons key keys)))))
      (when (< (length arguments) (most-arguments procedure))
        (for-each (lambda (sample) (try (cons sample arguments))) samples)))
    keys))

(define (most-arguments procedure)
  (let ((arity (procedure-minimum-arity procedure)))
    (if (third arity) 3 (min 3 (+ (first arity) (second arity))))))

(check (> (length procedures) 50) #t)
(for-each (lambda (procedure)
            (check (cons procedure
                         (lset-difference eq? (keys-raised procedure)
                                          '(wrong-type-arg out-of-range misc-error
                                            wrong-number-of-args out-of-memory)))
                   (list procedure)))
          procedures)

(finish)

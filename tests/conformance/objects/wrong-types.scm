;;; Every procedure on structs and of GOOPS returns or raises, whatever it is given.
(use-modules (support check) (oop goops) (srfi srfi-9))

(define-record-type peg (make-peg size) peg? (size peg-size))

;; New ones for each procedure, since some of the calls spoil them.
(define (samples)
  (let ((class (make-class '() '((a)) #:metaclass <redefinable-class>))
        (vtable (make-vtable "pwuw")))
    (list 0 8 -1 'a "pw" #f '() '(1 . 2) #:a car (make-record-type 'r '(a)) (make-peg 1) vtable
          (make-struct/no-tail vtable) class (make class) (allocate-instance <class> '())
          (make-generic 'g) (allocate-instance <generic> '()) (method (x) x) (make <slot> #:name 'a))))

(define (survives? procedure)
  (let ((values (samples)))
    (define (try . arguments) (catch #t (lambda () (apply procedure arguments)) (const #f)))
    (for-each (lambda (a)
                (try a)
                (for-each (lambda (b) (try a b) (try a b b) (try a b 0)) values))
              values)
    #t))

(define (procedures module)
  (filter procedure? (module-map (lambda (name variable) (variable-ref variable))
                                 (resolve-interface module))))

(for-each (lambda (procedure) (check (survives? procedure) #t))
          (append (list struct? struct-vtable? struct-vtable struct-layout struct-vtable-name
                        set-struct-vtable-name! struct-ref struct-set! struct-ref/unboxed
                        struct-set!/unboxed make-struct/no-tail make-struct/simple make-struct-layout
                        make-vtable record-constructor record-accessor record-type-descriptor
                        procedure setter object->string equal?)
                  (procedures '(system foreign-object))
                  (procedures '(oop goops))))

(finish)

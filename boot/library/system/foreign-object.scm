;;; Classes whose instances hold addresses or other integers for C, and may need finalizing.
(define-module (system foreign-object)
  #:use-module (oop goops)
  #:use-module ((oop goops layout) #:select (finalizer-field))
  #:export (make-foreign-object-type define-foreign-object-type))

(define* (make-foreign-object-type name slots #:key finalizer (getters (map (const #f) slots)))
  "Return a class called NAME.  Each of SLOTS holds an unsigned integer, is set by the keyword of its
name, and is read by its one of GETTERS.  FINALIZER is called with each unreachable instance."
  (define (definition slot getter)
    (list slot #:class <foreign-slot> #:init-keyword (symbol->keyword slot) #:getter getter))
  (unless (symbol? name)
    (scm-error 'wrong-type-arg "make-foreign-object-type" "Not a symbol: ~S" (list name) #f))
  (when (and finalizer (not (procedure? finalizer)))
    (scm-error 'wrong-type-arg "make-foreign-object-type" "Not a procedure: ~S" (list finalizer) #f))
  (let ((class (make-class '() (map definition slots getters)
                           #:name name #:static-slot-allocation? #t)))
    (struct-set! class finalizer-field finalizer)
    class))

(define (make-with-slots class names . slot-values)
  (apply make class
         (apply append (map (lambda (name value) (list (symbol->keyword name) value))
                            names slot-values))))

(define-syntax-rule (define-foreign-object-type name constructor (slot ...) option ...)
  (begin
    (define slot (make-generic 'slot)) ...
    (define name (make-foreign-object-type 'name '(slot ...) #:getters (list slot ...) option ...))
    (define (constructor slot ...) (make-with-slots name '(slot ...) slot ...))))

;;; Looking at classes, slot definitions and methods.
(define-module (oop goops introspection)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops generics)
  #:export (class-subclasses class-methods class-slot-definition slot-init-function
            method-generic-function method-specializers method-procedure method-formals
            method-source accessor-method-slot-definition))

(define (check-slot object)
  (check-instance object <slot>))

(define-syntax-rule (define-field-readers check (name field documentation) ...)
  (begin (export name ...)
         (define (name object) documentation (struct-ref (check object) field)) ...))

(define-field-readers check-class
  (class-name class-name-field "Return the name of a class.")
  (class-direct-supers direct-supers-field "Return the classes that a class was defined to extend.")
  (class-direct-slots direct-slots-field "Return the slot definitions that a class adds.")
  (class-direct-subclasses direct-subclasses-field "Return the classes defined to extend a class.")
  (class-direct-methods direct-methods-field "Return the methods that are specialized on a class.")
  (class-precedence-list precedence-field "Return a class and its superclasses, most specific first.")
  (class-slots slots-field "Return the slot definitions of a class, with the inherited ones."))

(define-field-readers check-slot
  (slot-definition-name name-field "Return the name of a slot.")
  (slot-definition-options options-field "Return the keywords and values that defined a slot.")
  (slot-definition-allocation allocation-field "Return the keyword that says where a slot is kept.")
  (slot-definition-getter getter-field "Return the #:getter of a slot, or #f.")
  (slot-definition-setter setter-field "Return the #:setter of a slot, or #f.")
  (slot-definition-accessor accessor-field "Return the #:accessor of a slot, or #f.")
  (slot-definition-init-value init-value-field "Return the #:init-value of a slot.")
  (slot-definition-init-form init-form-field "Return the #:init-form of a slot.")
  (slot-definition-init-thunk init-thunk-field "Return what gives a slot its initial value, or #f.")
  (slot-definition-init-keyword init-keyword-field "Return the #:init-keyword of a slot, or #f."))

(define (without-repeats items)
  (let ((seen (make-hash-table)))
    (filter (lambda (item) (and (not (hashq-ref seen item)) (hashq-set! seen item #t))) items)))

(define (class-subclasses class)
  "Return all the classes that inherit from CLASS."
  (without-repeats (apply append (map (lambda (subclass) (cons subclass (class-subclasses subclass)))
                                      (class-direct-subclasses class)))))

(define (class-methods class)
  "Return the methods that are specialized on CLASS or on a subclass of it."
  (without-repeats (apply append (map class-direct-methods (cons class (class-subclasses class))))))

(define (class-slot-definition class name)
  "Return the definition of the slot of CLASS that is called NAME, or #f."
  (find-slot (check-class class) name))

(define (slot-init-function class name)
  "Return the thunk that gives the slot NAME of CLASS its initial value, or #f."
  (slot-definition-init-thunk (or (class-slot-definition class name)
                                  (goops-error "No slot with name `~S' in class ~S" name class))))

(define (method-part method name)
  (field-ref (check-instance method <method>) name))

(define (method-generic-function method)
  "Return the generic function to which METHOD was added, or #f."
  (method-part method 'generic-function))

(define (method-specializers method)
  "Return the classes of METHOD's parameters.  The list is improper if it has a rest parameter."
  (method-part method 'specializers))

(define (method-procedure method)
  "Return a procedure that runs METHOD alone, with no next method."
  (or (method-part method 'procedure)
      ((method-part method 'make-procedure)
       (lambda arguments (no-next-method (method-generic-function method) arguments)))))

(define (accessor-method-slot-definition method)
  "Return the definition of the slot that METHOD reads or writes."
  (field-ref (check-instance method <accessor-method>) 'slot-definition))

(define-standard-generics method-formals method-source)

(define-standard-method (method-formals (method <method>))
  (field-ref method 'formals))

(define-standard-method (method-source (method <method>))
  (define (parameters formals classes)
    (if (and (pair? formals) (pair? classes))
        (cons (list (car formals) (class-name (car classes))) (parameters (cdr formals) (cdr classes)))
        formals))
  (let ((body (field-ref method 'body)))
    (and (pair? body)
         (cons* 'method (parameters (method-formals method) (method-specializers method)) body))))

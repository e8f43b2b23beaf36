;;; The classes of which GOOPS itself is made.  They come before any generic function, so they are
;;; put together by hand.
(define-module (oop goops classes)
  #:use-module (oop goops layout)
  #:use-module ((lode internal)
                #:select (%make-first-class %allocate-instance %finish-class! %class?))
  #:export (<top> <object> <class> <slot> <foreign-slot> <protected-slot> <hidden-slot>
            <opaque-slot> <read-only-slot> <protected-opaque-slot> <protected-hidden-slot>
            <protected-read-only-slot> <scm-slot> <procedure-class> <applicable-struct-class>
            <applicable-struct-with-setter-class> <redefinable-class> <applicable>
            <applicable-struct> <applicable-struct-with-setter> <generic> <extended-generic>
            <generic-with-setter> <accessor> <extended-generic-with-setter> <extended-accessor>
            <method> <accessor-method>
            subclass? check-class start-class! link-class! declare-class copy-slot place-slot!
            finish-class! standard-classes))

(define (subclass? class other)
  "Return true if CLASS is OTHER or inherits from it."
  (and (memq other (struct-ref class precedence-field)) #t))

(define (check-class object)
  "Return OBJECT, which must be a class."
  (unless (%class? object)
    (scm-error 'wrong-type-arg #f "Not a class: ~S" (list object) (list object)))
  object)

(define (start-class! class name supers)
  "Give CLASS its NAME and its direct SUPERS, and nothing else yet."
  (struct-set! class class-name-field name)
  (struct-set! class direct-supers-field supers)
  (struct-set! class direct-slots-field '())
  (struct-set! class direct-subclasses-field '())
  (struct-set! class direct-methods-field '())
  (struct-set! class precedence-field (list class))
  (struct-set! class slots-field '())
  (struct-set! class slot-table-field '())
  (struct-set! class field-count-field 0)
  (struct-set! class finalizer-field #f)
  (struct-set! class placement-field #f))

(define (link-class! class)
  "Tell the direct superclasses of CLASS about it."
  (for-each (lambda (super) (push-field! super direct-subclasses-field class))
            (struct-ref class direct-supers-field)))

(define (enter-class! class name supers)
  (start-class! class name supers)
  (struct-set! class precedence-field (linearize class))
  (link-class! class)
  class)

(define (declare-class metaclass name . supers)
  "Return a class called NAME that has no slots, and no instances until it is finished."
  (enter-class! (%allocate-instance metaclass unbound) name supers))

(define (plain-fields count)
  (string-concatenate (make-list count "pw")))

(define <class>
  (%make-first-class
   (make-struct-layout (string-append standard-vtable-fields
                                      (plain-fields (- (+ slot-table-field 1) vtable-offset-user))))))
(define <top> (declare-class <class> '<top>))
(define <object> (declare-class <class> '<object> <top>))
(enter-class! <class> '<class> (list <object>))

(define (slot-class name . supers)
  (let ((class (apply declare-class <class> name supers)))
    (%finish-class! class slot-layout #f #f)
    class))

(define slot-layout (make-struct-layout (plain-fields slot-field-count)))
(define <slot> (slot-class '<slot> <object>))
(define <foreign-slot> (slot-class '<foreign-slot> <slot>))
(define <protected-slot> (slot-class '<protected-slot> <foreign-slot>))
(define <hidden-slot> (slot-class '<hidden-slot> <foreign-slot>))
(define <opaque-slot> (slot-class '<opaque-slot> <foreign-slot>))
(define <read-only-slot> (slot-class '<read-only-slot> <foreign-slot>))
(define <protected-opaque-slot> (slot-class '<protected-opaque-slot> <protected-slot> <opaque-slot>))
(define <protected-hidden-slot> (slot-class '<protected-hidden-slot> <protected-slot> <hidden-slot>))
(define <protected-read-only-slot>
  (slot-class '<protected-read-only-slot> <protected-slot> <read-only-slot>))
(define <scm-slot> (slot-class '<scm-slot> <protected-slot>))

(define (unboxed-slot? slot)
  (let ((class (struct-vtable slot)))
    (and (not (eq? class <slot>))
         (subclass? class <foreign-slot>)
         (not (subclass? class <protected-slot>)))))

(define (copy-slot slot)
  "Return a definition like SLOT, for one class to say where it keeps the value."
  (let* ((class (struct-vtable slot))
         (copy (%allocate-instance class unbound))
         (count (max slot-field-count (struct-ref class field-count-field))))
    (do ((index 0 (+ index 1))) ((= index count) copy)
      (struct-set! copy index (struct-ref slot index)))))

(define (place-slot! slot index)
  "Let SLOT keep its value in the field at INDEX."
  (let ((unboxed? (unboxed-slot? slot)))
    (struct-set! slot index-field index)
    (struct-set! slot reader-field (and unboxed? (lambda (object) (struct-ref/unboxed object index))))
    (struct-set! slot writer-field
                 (and unboxed? (lambda (object value) (struct-set!/unboxed object index value))))))

(define (finish-class! class)
  "Fix the layout of CLASS's instances, now that its slots have their fields."
  (let ((letters (string-copy (plain-fields (struct-ref class field-count-field)))))
    (for-each (lambda (slot)
                (let ((index (struct-ref slot index-field)))
                  (when (and index (not (eq? (struct-vtable slot) <slot>)))
                    (when (unboxed-slot? slot) (string-set! letters (* index 2) #\u))
                    (when (subclass? (struct-vtable slot) <hidden-slot>)
                      (string-set! letters (+ (* index 2) 1) #\h)))))
              (struct-ref class slots-field))
    (%finish-class! class (make-struct-layout letters)
                    (subclass? class <applicable-struct-class>)
                    (subclass? class <applicable-struct-with-setter-class>))))

(define (standard-slot specification)
  "SPECIFICATION is a name, or (name class), or (name class init-keyword [init-value])."
  (let* ((parts (if (pair? specification) specification (list specification <slot>)))
         (keyword (and (pair? (cddr parts)) (caddr parts)))
         (value (if (and keyword (pair? (cdddr parts))) (cadddr parts) unbound)))
    (make-struct/no-tail (cadr parts) (car parts) #:instance keyword unbound value
                         (and (not (unbound? value)) (lambda () value))
                         (list #:name (car parts)))))

(define standard-classes '())           ;those that can have instances

(define (add-slots! class placement specifications)
  (define supers (struct-ref class direct-supers-field))
  (define (take-slots-of super)
    (for-each (lambda (index) (struct-set! class index (struct-ref super index)))
              (list slots-field slot-table-field field-count-field)))
  (define (placed slot)
    (let ((copy (if (struct-ref slot index-field) (copy-slot slot) slot)))
      (place-slot! copy (take-field! class))
      copy))
  (set! standard-classes (cons class standard-classes))
  (struct-set! class placement-field placement)
  (struct-set! class direct-slots-field (map standard-slot specifications))
  (if (and (null? specifications) (or (null? (cdr supers)) (subclass? class <slot>)))
      (take-slots-of (car supers))
      (set-slots! class (map-in-order placed (inherited-slots class)))))

(add-slots! <object> #f '())
(add-slots! <class> 'sealed
            `(layout (flags ,<hidden-slot>) (instance-finalizer ,<hidden-slot>) print
              (name ,<protected-hidden-slot>) (%size ,<hidden-slot>) (%reserved-6 ,<hidden-slot>)
              (%reserved-7 ,<hidden-slot>) direct-supers direct-slots direct-subclasses
              direct-methods cpl slots nfields %finalizer %placement %slot-table))
(add-slots! <slot> 'sealed
            `((name ,<slot> #:name) (allocation ,<slot> #:allocation #:instance)
              (init-keyword ,<slot> #:init-keyword #f) (init-form ,<slot> #:init-form)
              (init-value ,<slot> #:init-value) (init-thunk ,<slot> #:init-thunk #f) options
              (getter ,<slot> #:getter #f) (setter ,<slot> #:setter #f)
              (accessor ,<slot> #:accessor #f) slot-ref slot-set! index))
(for-each (lambda (class) (add-slots! class #f '()))
          (list <foreign-slot> <protected-slot> <hidden-slot> <opaque-slot> <read-only-slot>
                <protected-opaque-slot> <protected-hidden-slot> <protected-read-only-slot>
                <scm-slot>))

(define <procedure-class> (declare-class <class> '<procedure-class> <class>))
(define <applicable-struct-class> (declare-class <class> '<applicable-struct-class> <procedure-class>))
(define <applicable-struct-with-setter-class>
  (declare-class <class> '<applicable-struct-with-setter-class> <applicable-struct-class>))

(for-each (lambda (class)
            (add-slots! class #f '())
            (finish-class! class))
          (list <procedure-class> <applicable-struct-class> <applicable-struct-with-setter-class>))
(finish-class! <object>)

(define* (standard-class metaclass name supers #:optional (slots '()) placement)
  (let ((class (apply declare-class metaclass name supers)))
    (add-slots! class placement slots)
    (finish-class! class)
    class))

(define <redefinable-class> (standard-class <class> '<redefinable-class> (list <class>) '(%version)))
(define <applicable> (declare-class <class> '<applicable> <top>))
(define <applicable-struct>
  (standard-class <applicable-struct-class> '<applicable-struct> (list <object> <applicable>)
                  `((procedure ,<slot> #:procedure)) 'leading))
(define <applicable-struct-with-setter>
  (standard-class <applicable-struct-with-setter-class> '<applicable-struct-with-setter>
                  (list <applicable-struct>) `((setter ,<slot> #:setter)) 'leading))
(define <generic>
  (standard-class <applicable-struct-class> '<generic> (list <applicable-struct>)
                  '(methods extended-by)))
(define <extended-generic>
  (standard-class <applicable-struct-class> '<extended-generic> (list <generic>)
                  `((extends ,<slot> #:extends ()))))

(define (class-with-setter name . supers)
  (standard-class <applicable-struct-with-setter-class> name supers))

(define <generic-with-setter>
  (class-with-setter '<generic-with-setter> <generic> <applicable-struct-with-setter>))
(define <accessor> (class-with-setter '<accessor> <generic-with-setter>))
(define <extended-generic-with-setter>
  (class-with-setter '<extended-generic-with-setter> <extended-generic> <generic-with-setter>))
(define <extended-accessor>
  (class-with-setter '<extended-accessor> <accessor> <extended-generic-with-setter>))

;; Given the next method, make-procedure returns the procedure.  It is #f if there is no need.
(define <method>
  (standard-class <class> '<method> (list <object>)
                  `((generic-function ,<slot> #:generic-function #f)
                    (specializers ,<slot> #:specializers ()) (procedure ,<slot> #:procedure #f)
                    (formals ,<slot> #:formals ()) (body ,<slot> #:body ())
                    (make-procedure ,<slot> #:make-procedure #f))))
;; %index is that of the field, if all that the method does is read or write one.
(define <accessor-method>
  (standard-class <class> '<accessor-method> (list <method>)
                  `((slot-definition ,<slot> #:slot-definition #f) (%index ,<slot> #:%index #f))))

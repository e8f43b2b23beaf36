;;; The protocol by which a class is made.
(define-module (oop goops class-definition)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module (oop goops slots)
  #:use-module (oop goops primitives)
  #:use-module (oop goops methods)
  #:export (make-class ensure-metaclass ensure-metaclass-with-supers compute-cpl compute-std-cpl
            compute-slots compute-get-n-set compute-getter-method compute-setter-method
            reserve-fields!))

;; reserve-fields! lets a metaclass add fields that belong to no slot.
(define-standard-generics compute-cpl compute-slots compute-get-n-set compute-getter-method
  compute-setter-method reserve-fields!)

(define (first-repeated items)
  (and (pair? items)
       (if (memq (car items) (cdr items)) (car items) (first-repeated (cdr items)))))

(define joined-metaclasses '())

(define (ensure-metaclass-with-supers supers)
  "Return the metaclass that inherits from just SUPERS, and make it if there is none."
  (or (assoc-ref joined-metaclasses supers)
      (let ((metaclass (make-class supers '() #:name 'metaclass)))
        (set! joined-metaclasses (acons supers metaclass joined-metaclasses))
        metaclass)))

(define* (ensure-metaclass supers #:optional environment)
  "Return a metaclass that inherits from those of all the classes SUPERS.  ENVIRONMENT is ignored."
  (let loop ((rest (map (lambda (super) (class-of (check-class super))) supers)) (needed '()))
    (cond ((pair? rest)
           (let ((metaclass (car rest)))
             (loop (cdr rest)
                   (if (or-map (lambda (other) (subclass? other metaclass)) needed)
                       needed
                       (cons metaclass
                             (filter (lambda (other) (not (subclass? metaclass other))) needed))))))
          ((null? needed) <class>)
          ((null? (cdr needed)) (car needed))
          (else (ensure-metaclass-with-supers (reverse needed))))))

(define (as-slot specification)
  (cond ((is-a? specification <slot>) specification)
        ((symbol? specification) (make <slot> #:name specification))
        ((and (pair? specification) (list? specification))
         (apply make (get-keyword #:class (cdr specification) <slot>) #:name specification))
        (else (goops-error "Not a slot definition: ~S" specification))))

(define (make-class supers slots . options)
  "Return a class that inherits from SUPERS and adds SLOTS, each of which is (name option ...)."
  (let ((supers (if (or-map (lambda (super) (subclass? (check-class super) <object>)) supers)
                    supers
                    (append (delq <top> supers) (list <object>)))))
    (when (first-repeated supers)
      (goops-error "make-class: super class ~S is duplicate in class ~S"
                   (first-repeated supers) (get-keyword #:name options)))
    (apply make (or (get-keyword #:metaclass options) (ensure-metaclass supers))
           #:dsupers supers #:slots slots options)))

(define-standard-method (initialize (slot <slot>) (initargs <top>))
  #:next next
  (next slot initargs)
  (unless (symbol? (slot-name slot)) (goops-error "Not the name of a slot: ~S" (slot-name slot)))
  (struct-set! slot options-field initargs)
  (for-each (lambda (index) (struct-set! slot index #f)) (list reader-field writer-field index-field))
  (let ((value (struct-ref slot init-value-field))
        (thunk (struct-ref slot init-thunk-field)))
    (cond ((not (unbound? value)) (struct-set! slot init-thunk-field (lambda () value)))
          ((and thunk (not (thunk? thunk)))
           (goops-error "Bad init-thunk for slot `~S': ~S" (slot-name slot) thunk)))))

(define (allocate-slot! class slot)
  (let ((place (compute-get-n-set class slot)))
    (cond ((and (exact-integer? place) (< -1 place (struct-ref class field-count-field)))
           (place-slot! slot place))
          ((and (list? place) (= (length place) 2) (and-map procedure? place))
           (struct-set! slot index-field #f)
           (struct-set! slot reader-field (car place))
           (struct-set! slot writer-field (cadr place)))
          (else (goops-error "Bad getter and setter for slot `~S' in ~S: ~S"
                             (slot-name slot) class place)))))

(define (add-accessor-methods! class slot)
  (let ((getter (struct-ref slot getter-field))
        (own-setter (struct-ref slot setter-field))
        (accessor (struct-ref slot accessor-field)))
    (when getter (add-method! getter (compute-getter-method class slot)))
    (when own-setter (add-method! own-setter (compute-setter-method class slot)))
    (when accessor
      (add-method! accessor (compute-getter-method class slot))
      (add-method! (setter accessor) (compute-setter-method class slot)))))

(define-standard-method (initialize (class <class>) (initargs <top>))
  #:next next
  (when (struct-ref class vtable-index-layout) (goops-error "~S has been initialized already" class))
  (let* ((name (get-keyword #:name initargs unbound))
         (slots (map as-slot (get-keyword #:slots initargs '())))
         (repeated (first-repeated (map slot-name slots))))
    (when repeated (goops-error "make-class: slot ~S is duplicate in class ~S" repeated name))
    (start-class! class name (map check-class (get-keyword #:dsupers initargs '())))
    (next class initargs)
    (struct-set! class direct-slots-field slots))
  (struct-set! class vtable-index-printer print-instance)
  (struct-set! class placement-field (and (get-keyword #:static-slot-allocation? initargs) 'static))
  (struct-set! class finalizer-field
               (or-map (lambda (super) (struct-ref super finalizer-field))
                       (struct-ref class direct-supers-field)))
  (struct-set! class precedence-field (map check-class (compute-cpl class)))
  (set-slots! class (map (lambda (slot) (copy-slot (as-slot slot))) (compute-slots class)))
  (for-each (lambda (slot) (allocate-slot! class slot)) (struct-ref class slots-field))
  (reserve-fields! class)
  (finish-class! class)
  (link-class! class)
  (for-each (lambda (slot) (add-accessor-methods! class slot)) (struct-ref class slots-field)))

(define (compute-std-cpl class)
  "Return CLASS and its superclasses in the standard order, the most specific first."
  (linearize (check-class class)))

(define-standard-method (compute-cpl (class <class>))
  (linearize class))

(define-standard-method (compute-slots (class <class>))
  (inherited-slots class))

(define-standard-method (reserve-fields! (class <class>))
  #f)

(define (shared-place slot)
  (let* ((thunk (struct-ref slot init-thunk-field))
         (value (if thunk (thunk) unbound)))
    (list (lambda (object) value) (lambda (object new-value) (set! value new-value)))))

(define (inherited-place class name)
  "Return the place of the slot NAME in the class that defines it, unless that is CLASS."
  (let ((owner (or-map (lambda (class)
                         (and (memq name (map slot-name (struct-ref class direct-slots-field))) class))
                       (struct-ref class precedence-field))))
    (and owner (not (eq? owner class))
         (let ((slot (find-slot owner name)))
           (list (struct-ref slot reader-field) (struct-ref slot writer-field))))))

(define (virtual-place slot)
  (let ((reader (get-keyword #:slot-ref (struct-ref slot options-field)))
        (writer (get-keyword #:slot-set! (struct-ref slot options-field))))
    (unless (and reader writer)
      (goops-error "You must supply a #:slot-ref and a #:slot-set! in ~S" slot))
    (list reader writer)))

(define-standard-method (compute-get-n-set (class <class>) (slot <top>))
  (case (struct-ref (check-instance slot <slot>) allocation-field)
    ((#:instance) (take-field! class))
    ((#:class) (or (inherited-place class (slot-name slot)) (shared-place slot)))
    ((#:each-subclass) (shared-place slot))
    ((#:virtual) (virtual-place slot))
    (else (goops-error "Allocation \"~S\" is unknown" (struct-ref slot allocation-field)))))

(define (accessor-method class slot specializers procedure)
  (make <accessor-method> #:specializers specializers #:procedure procedure #:slot-definition slot
        #:%index (and (not (string-index (symbol->string (struct-ref class vtable-index-layout))
                                         (char-set #\u #\h)))
                      (struct-ref (check-instance slot <slot>) index-field))))

(define-standard-method (compute-getter-method (class <class>) (slot <top>))
  (accessor-method class slot (list class)
                   (lambda (object)
                     (let ((value (read-slot object slot)))
                       (if (unbound? value)
                           (slot-unbound (class-of object) object (slot-name slot))
                           value)))))

(define-standard-method (compute-setter-method (class <class>) (slot <top>))
  (accessor-method class slot (list class <top>)
                   (lambda (object value) (write-slot! object slot value))))

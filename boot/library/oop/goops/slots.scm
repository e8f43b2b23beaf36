;;; Reading and writing slots, and making and copying instances.
(define-module (oop goops slots)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module ((lode internal) #:select (%allocate-instance %finalize-when-unreachable!))
  #:export (slot-ref slot-set! slot-bound? slot-exists? class-slot-ref class-slot-set! slot-missing
            slot-unbound make make-instance allocate-instance initialize shallow-clone deep-clone
            read-slot write-slot! shared-slot? initialize-slots!))

(define-standard-generics slot-missing slot-unbound make allocate-instance initialize shallow-clone
  deep-clone)
(define make-instance make)

(define (read-slot object slot)
  "Return what OBJECT has in the slot whose definition is SLOT, even if it is unbound."
  (let ((reader (struct-ref slot reader-field)))
    (if reader (reader object) (struct-ref object (struct-ref slot index-field)))))

(define (write-slot! object slot value)
  "Put VALUE in the slot of OBJECT whose definition is SLOT."
  (let ((writer (struct-ref slot writer-field)))
    (if writer (writer object value) (struct-set! object (struct-ref slot index-field) value))))

(define (shared-slot? slot)
  "Return true if the value of SLOT belongs to a class, and not to an instance."
  (let ((allocation (struct-ref slot allocation-field)))
    (or (eq? allocation #:class) (eq? allocation #:each-subclass))))

(define (slot-called class name)
  (or (find-slot class name)
      (and (not (symbol? name))
           (scm-error 'wrong-type-arg #f "Not the name of a slot: ~S" (list name) (list name)))))

(define (slot-ref object name)
  "Return the value of the slot of OBJECT that is called NAME."
  (let* ((class (class-of object))
         (slot (slot-called class name)))
    (if slot
        (let ((value (read-slot object slot)))
          (if (eq? value unbound) (slot-unbound class object name) value))
        (slot-missing class object name))))

(define (slot-set! object name value)
  "Put VALUE in the slot of OBJECT that is called NAME."
  (let* ((class (class-of object))
         (slot (slot-called class name)))
    (if slot (write-slot! object slot value) (slot-missing class object name value))))

(define (slot-bound? object name)
  "Return true if the slot of OBJECT that is called NAME has a value."
  (let* ((class (class-of object))
         (slot (slot-called class name)))
    (not (unbound? (if slot (read-slot object slot) (slot-missing class object name))))))

(define (slot-exists? object name)
  "Return true if OBJECT has a slot called NAME."
  (and (slot-called (class-of object) name) #t))

(define (shared-slot class name)
  (let ((slot (slot-called (check-class class) name)))
    (and slot (shared-slot? slot) slot)))

(define (class-slot-ref class name)
  "Return the value of the slot NAME, which all instances of CLASS share."
  (let ((slot (shared-slot class name)))
    (if slot
        (let ((value (read-slot #f slot)))
          (if (unbound? value) (slot-unbound class name) value))
        (slot-missing class name))))

(define (class-slot-set! class name value)
  "Put VALUE in the slot NAME, which all instances of CLASS share."
  (let ((slot (shared-slot class name)))
    (if slot (write-slot! #f slot value) (slot-missing class name))))

(define (no-such-slot object name)
  (goops-error "No slot with name `~S' in object ~S" name object))

(define-standard-method (slot-missing (class <class>) (object <top>) (name <top>))
  (no-such-slot object name))

(define-standard-method (slot-missing (class <class>) (object <top>) (name <top>) (value <top>))
  (no-such-slot object name))

(define-standard-method (slot-missing (class <class>) (name <top>))
  (goops-error "No class slot with name `~S' in class ~S" name class))

(define-standard-method (slot-unbound (class <class>) (object <object>) (name <top>))
  (slot-unbound object))

(define-standard-method (slot-unbound (class <class>) (name <top>))
  (goops-error "Slot `~S' is unbound in class ~S" name class))

(define-standard-method (slot-unbound (object <object>))
  (goops-error "Unbound slot in object ~S" object))

(define-standard-method (make (class <class>) . initargs)
  (let ((instance (allocate-instance class initargs)))
    (initialize instance initargs)
    instance))

(define-standard-method (allocate-instance (class <class>) (initargs <top>))
  (unless (memq <object> (struct-ref class precedence-field))
    (goops-error "~S does not inherit from <object>, so make cannot make one" class))
  (let ((instance (%allocate-instance class unbound)))
    (when (struct-ref class finalizer-field) (%finalize-when-unreachable! instance))
    instance))

(define (initialize-slots! object initargs)
  "Give each slot of OBJECT its value from INITARGS, or else its initial one."
  (get-keyword #:%absent initargs)      ;checks them all
  (let next ((slots (struct-ref (struct-vtable object) slots-field)))
    (when (pair? slots)
      (let* ((slot (car slots))
             (keyword (struct-ref slot init-keyword-field)))
        (let search ((rest initargs))
          (cond ((null? rest)
                 (let ((thunk (struct-ref slot init-thunk-field)))
                   (when (and thunk (not (shared-slot? slot))) (write-slot! object slot (thunk)))))
                ((eq? (car rest) keyword) (write-slot! object slot (cadr rest)))
                (else (search (cddr rest))))))
      (next (cdr slots)))))

(define-standard-method (initialize (object <object>) (initargs <top>))
  (initialize-slots! object initargs))

(define (clone object copy)
  (let* ((class (class-of object))
         (twin (allocate-instance class '())))
    (for-each (lambda (slot)
                (unless (or (shared-slot? slot) (eq? (struct-ref slot allocation-field) #:virtual))
                  (let ((value (read-slot object slot)))
                    (unless (unbound? value) (write-slot! twin slot (copy value))))))
              (struct-ref class slots-field))
    twin))

(define-standard-method (shallow-clone (object <object>))
  (clone object identity))

(define-standard-method (deep-clone (object <object>))
  (clone object (lambda (value) (if (instance? value) (deep-clone value) value))))

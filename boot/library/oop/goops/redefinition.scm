;;; Redefinable classes.  An instance of one keeps its slots in a vector, so that it can get others.
;;; The vector starts with the version of the class for which it was made: a pair of the class that
;;; describes it, and the index of the field that holds the vector.
;;;
;;; A redefined class keeps its identity.  It trades contents with the new one, which is left to
;;; describe the old instances until each is next used.
(define-module (oop goops redefinition)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module (oop goops slots)
  #:use-module (oop goops class-definition)
  #:use-module ((lode internal) #:select (%set-class! %empty-method-caches!))
  #:export (class-redefinition change-class update-instance-for-different-class))

(define-standard-generics class-redefinition change-class update-instance-for-different-class)

(define (version-of class)
  (when (unbound? (field-ref class '%version)) (field-set! class '%version (cons class #f)))
  (field-ref class '%version))

(define-standard-method (reserve-fields! (class <redefinable-class>))
  (set-cdr! (version-of class) (take-field! class)))

(define-standard-method (allocate-instance (class <redefinable-class>) (initargs <top>))
  #:next next
  (let ((instance (next class initargs))
        (version (version-of class))
        (storage (make-vector (+ (length (struct-ref class slots-field)) 1) unbound)))
    (vector-set! storage 0 version)
    (struct-set! instance (cdr version) storage)
    instance))

(define (describing-class instance)
  (let ((index (cdr (version-of (class-of instance)))))
    (car (vector-ref (struct-ref instance index) 0))))

(define (bring-up-to-date! instance)
  (let ((class (class-of instance))
        (former (describing-class instance)))
    (unless (eq? former class)
      (%set-class! instance former)
      (change-class instance class))))

(define (placed-slot? class slot)
  (or-map (lambda (class)
            (and (struct-ref class placement-field)
                 (memq (slot-name slot) (map slot-name (struct-ref class direct-slots-field)))))
          (struct-ref class precedence-field)))

(define-standard-method (compute-get-n-set (class <redefinable-class>) (slot <slot>))
  #:next next
  (if (and (eq? (struct-ref slot allocation-field) #:instance) (not (placed-slot? class slot)))
      (let ((version (version-of class))
            (name (slot-name slot))
            (index (length (or (memq slot (struct-ref class slots-field))
                               (goops-error "~S is not a slot of ~S" slot class)))))
        (list (lambda (instance)
                (let ((storage (struct-ref instance (cdr version))))
                  (cond ((eq? (vector-ref storage 0) version) (vector-ref storage index))
                        (else (bring-up-to-date! instance) (field-ref instance name)))))
              (lambda (instance value)
                (let ((storage (struct-ref instance (cdr version))))
                  (cond ((eq? (vector-ref storage 0) version) (vector-set! storage index value))
                        (else (bring-up-to-date! instance) (field-set! instance name value)))))))
      (next class slot)))

(define (trade-fields! first second indexes)
  (for-each (lambda (index)
              (let ((value (struct-ref first index)))
                (struct-set! first index (struct-ref second index))
                (struct-set! second index value)))
            indexes))

(define-standard-method (change-class (instance <object>) (class <redefinable-class>))
  (unless (is-a? (class-of instance) <redefinable-class>)
    (goops-error "The class of ~S is not redefinable" instance))
  (bring-up-to-date! instance)
  (let ((former (class-of instance))
        (other (allocate-instance class '())))
    (for-each (lambda (slot)
                (unless (or (shared-slot? slot) (eq? (struct-ref slot allocation-field) #:virtual))
                  (let* ((kept (find-slot former (slot-name slot)))
                         (value (if kept (read-slot instance kept) unbound))
                         (thunk (struct-ref slot init-thunk-field)))
                    (cond ((not (unbound? value)) (write-slot! other slot value))
                          (thunk (write-slot! other slot (thunk)))))))
              (struct-ref class slots-field))
    (%set-class! instance class)
    (%set-class! other former)
    (trade-fields! instance other (iota (struct-ref class field-count-field)))
    (update-instance-for-different-class other instance)
    instance))

(define-standard-method (update-instance-for-different-class (former <object>) (instance <object>))
  *unspecified*)

(define-standard-method (class-redefinition (old <top>) (new <class>))
  new)

(define (substitute new old classes)
  (cond ((pair? classes) (cons (substitute new old (car classes)) (substitute new old (cdr classes))))
        ((eq? classes old) new)
        (else classes)))

(define (unlink-class! class)
  (for-each (lambda (super)
              (struct-set! super direct-subclasses-field
                           (delq class (struct-ref super direct-subclasses-field))))
            (struct-ref class direct-supers-field)))

(define (slot-method? method)
  (is-a? method <accessor-method>))

(define (trade-contents! old new)
  (trade-fields! old new
                 (cons class-name-field
                       (filter (lambda (index)
                                 (not (memv index (list direct-subclasses-field direct-methods-field))))
                               (iota (- (struct-ref (class-of old) field-count-field) vtable-offset-user)
                                     vtable-offset-user))))
  (for-each (lambda (class)
              (set-car! (version-of class) class)
              (struct-set! class precedence-field (cons class (cdr (struct-ref class precedence-field)))))
            (list old new)))

(define (redefine-subclass! subclass)
  (class-redefinition subclass
                      (make (class-of subclass)
                        #:name (struct-ref subclass class-name-field)
                        #:dsupers (struct-ref subclass direct-supers-field)
                        #:slots (struct-ref subclass direct-slots-field))))

(define (redefine! old new)
  (let ((methods (struct-ref new direct-methods-field)))
    (for-each remove-method! (filter slot-method? (struct-ref old direct-methods-field)))
    (for-each remove-method! methods)
    (unlink-class! old)
    (unlink-class! new)
    (trade-contents! old new)
    (link-class! old)
    (for-each (lambda (method)
                (field-set! method 'specializers (substitute old new (field-ref method 'specializers)))
                (install-method! (field-ref method 'generic-function) method))
              methods))
  (%empty-method-caches!)
  (for-each redefine-subclass! (struct-ref old direct-subclasses-field)))

;; One whose instances have another shape, or that extends the old one, only takes its name.
(define-standard-method (class-redefinition (old <redefinable-class>) (new <redefinable-class>))
  (cond ((and (eq? (class-of old) (class-of new))
              (eq? (struct-ref old vtable-index-layout) (struct-ref new vtable-index-layout))
              (not (subclass? new old)))
         (redefine! old new)
         old)
        (else new)))

;;; Where classes and slot definitions keep their parts, and how a class lays out its instances.
;;; A class is a vtable, and an instance is a struct with a field for each slot that is its own.
(define-module (oop goops layout)
  #:export (class-name-field direct-supers-field direct-slots-field direct-subclasses-field
            direct-methods-field precedence-field slots-field field-count-field finalizer-field
            placement-field slot-table-field
            name-field allocation-field init-keyword-field init-form-field init-value-field
            init-thunk-field options-field getter-field setter-field accessor-field reader-field
            writer-field index-field slot-field-count
            unbound unbound? goops-error get-keyword push-field! slot-name find-slot
            field-ref field-set! linearize inherited-slots set-slots! take-field!))

(define class-name-field 4)
(define direct-supers-field 8)
(define direct-slots-field 9)
(define direct-subclasses-field 10)
(define direct-methods-field 11)
(define precedence-field 12)
(define slots-field 13)
(define field-count-field 14)
(define finalizer-field 15)
;; Unless it is #f, the class's direct slots come first in every subclass.  It is `static' for a
;; program's class; for one of GOOPS's it is `sealed', or `leading' if a subclass may restate them.
(define placement-field 16)
(define slot-table-field 17)            ;an alist from names to slot definitions

(define name-field 0)
(define allocation-field 1)
(define init-keyword-field 2)
(define init-form-field 3)
(define init-value-field 4)
(define init-thunk-field 5)
(define options-field 6)
(define getter-field 7)
(define setter-field 8)
(define accessor-field 9)
(define reader-field 10)                ;this and the next are #f for a slot in an ordinary field
(define writer-field 11)
(define index-field 12)
(define slot-field-count 13)

(define unbound
  (make-struct/no-tail (make-vtable "" (lambda (object port) (display "#<unbound>" port)))))

(define (unbound? value)
  "Return true if VALUE is what a slot without a value holds."
  (eq? value unbound))

(define (goops-error message . arguments)
  "Throw to goops-error, with MESSAGE to be formatted with ARGUMENTS."
  (scm-error 'goops-error #f message arguments '()))

(define* (get-keyword keyword options #:optional default)
  "Return what follows KEYWORD in OPTIONS, which alternates keywords and values, or else DEFAULT."
  (unless (keyword? keyword)
    (scm-error 'wrong-type-arg "get-keyword" "Not a keyword: ~S" (list keyword) #f))
  (let search ((rest options))
    (cond ((null? rest) default)
          ((not (and (pair? rest) (keyword? (car rest)) (pair? (cdr rest))))
           (scm-error 'wrong-type-arg #f "Invalid initargs: ~S" (list options) #f))
          ((eq? (car rest) keyword) (cadr rest))
          (else (search (cddr rest))))))

(define (push-field! struct index item)
  "Put ITEM in front of the list that STRUCT has at INDEX."
  (struct-set! struct index (cons item (struct-ref struct index))))

(define (slot-name slot)
  "Return the name of the slot definition SLOT."
  (struct-ref slot name-field))

(define (find-slot class name)
  "Return the definition of the slot of CLASS that is called NAME, or #f."
  (let ((entry (assq name (struct-ref class slot-table-field))))
    (and entry (cdr entry))))

(define (field-ref instance name)
  "Return what the slot NAME holds, even if it is unbound.  INSTANCE must have one."
  (let* ((slot (find-slot (struct-vtable instance) name))
         (reader (struct-ref slot reader-field)))
    (if reader (reader instance) (struct-ref instance (struct-ref slot index-field)))))

(define (field-set! instance name value)
  "Put VALUE in the slot NAME, which INSTANCE must have."
  (let* ((slot (find-slot (struct-vtable instance) name))
         (writer (struct-ref slot writer-field)))
    (if writer (writer instance value) (struct-set! instance (struct-ref slot index-field) value))))

(define (linearize class)
  "Return CLASS and its superclasses in an order that agrees with that of each, by the C3 rule."
  (define supers (struct-ref class direct-supers-field))
  (define (precedence class) (struct-ref class precedence-field))
  (define (merge orders)
    (define (next-from order)
      (and (not (or-map (lambda (other) (memq (car order) (cdr other))) orders))
           (car order)))
    (if (null? orders)
        '()
        (let ((next (or (or-map next-from orders)
                        (goops-error "The superclasses of ~S disagree on their order: ~S"
                                     class supers))))
          (cons next (merge (filter pair? (map (lambda (order) (delq next order)) orders)))))))
  (cons class
        (cond ((null? supers) '())
              ((null? (cdr supers)) (precedence (car supers)))
              (else (merge (append (map precedence supers) (list supers)))))))

(define (inherited-slots class)
  "Return the most specific definition of each slot of CLASS, in the order of their fields."
  (define (named name slots)
    (cond ((null? slots) #f)
          ((eq? (slot-name (car slots)) name) (car slots))
          (else (named name (cdr slots)))))
  (define (add-direct-slots class slots)
    (let ((direct (struct-ref class direct-slots-field)))
      (if (null? slots)
          direct
          (append (filter (lambda (slot) (not (named (slot-name slot) slots))) direct) slots))))
  (define (put-first placed slots)
    (define (check slot)
      (let ((chosen (named (slot-name slot) slots)))
        (unless (or (eq? chosen slot) (eq? (struct-ref placed placement-field) 'leading))
          (error "a predefined static inherited field cannot be redefined" (slot-name slot)))
        chosen))
    (let ((direct (struct-ref placed direct-slots-field)))
      (if (eq? direct slots)
          slots
          (let ((first (map check direct)))
            (append first (filter (lambda (slot) (not (memq slot first))) slots))))))
  (let gather ((classes (struct-ref class precedence-field)) (slots '()) (placed '()))
    (if (pair? classes)
        (gather (cdr classes) (add-direct-slots (car classes) slots)
                (if (struct-ref (car classes) placement-field) (cons (car classes) placed) placed))
        (begin
          (when (and (pair? placed) (pair? (cdr placed))
                     (not (and-map (lambda (class) (eq? (struct-ref class placement-field) 'leading))
                                   placed)))
            (error "only one class in a precedence list can have static slots" placed))
          (let order ((placed placed))
            (if (null? placed) slots (put-first (car placed) (order (cdr placed)))))))))

(define (set-slots! class slots)
  "Make SLOTS the slot definitions of CLASS."
  (struct-set! class slots-field slots)
  (struct-set! class slot-table-field (map (lambda (slot) (cons (slot-name slot) slot)) slots)))

(define (take-field! class)
  "Give the instances of CLASS one more field, and return its index."
  (let ((index (struct-ref class field-count-field)))
    (struct-set! class field-count-field (+ index 1))
    index))

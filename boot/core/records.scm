;;; Making record types at run time.

(define*-public (make-record-type name fields #:optional printer
                                  #:key parent uid extensible? allow-duplicate-field-names?
                                  (opaque? (and parent (record-type-opaque? parent))))
  "Return a record type called NAME, whose records have PARENT's fields and then FIELDS.  A field is
a symbol, (mutable NAME) or (immutable NAME).  PRINTER is called with a record and a port.  All
calls with one UID give the same type."
  (define symbol (if (string? name) (string->symbol name) name))
  (define names (map %field-name fields))
  (define (make)
    (%make-record-type symbol names parent extensible?
                       (acons 'mutable-fields (%mutability-mask parent fields)
                              (filter cdr `((opaque? . ,opaque?) (uid . ,uid))))))
  (when (and parent (not (record-type-extensible? parent)))
    (error "parent type is final" parent))
  (when (and parent (record-type-opaque? parent) (not opaque?))
    (error "a subtype of an opaque type must be opaque" parent))
  (unless allow-duplicate-field-names?
    (%check-distinct-fields (append (if parent (record-type-fields parent) '()) names)))
  (let ((type (if uid (%shared-record-type uid (make)) (make))))
    (when printer (%set-record-type-printer! type printer))
    type))

(define (%field-name field)
  (cond ((symbol? field) field)
        ((and (list? field) (= (length field) 2) (memq (car field) '(mutable immutable)))
         (cadr field))
        (else (error "bad field declaration" field))))

(define %record-types-by-uid (make-hash-table))

(define (%shared-record-type uid type)
  "Return the first type that was made with UID, which must be like TYPE."
  (define (traits type)
    (list (record-type-name type) (record-type-fields type) (record-type-parent type)
          (record-type-extensible? type) (%record-type-properties type)))
  (let ((first (cdr (hashq-create-handle! %record-types-by-uid uid type))))
    (unless (equal? (traits first) (traits type))
      (error "prefab record type declaration incompatible with previous" first))
    first))

(define-public (record-type-properties type)
  "Return an alist of those of extensible?, opaque? and uid that TYPE has."
  (append (if (record-type-extensible? type) '((extensible? . #t)) '())
          (filter (lambda (property) (not (eq? (car property) 'mutable-fields)))
                  (%record-type-properties type))))

(define-public (record-modifier type field)
  "Return a procedure that sets FIELD, a name or an index, of a record of TYPE."
  (let ((modifier (%record-modifier type field))
        (index (cdr (%accessor-field (record-accessor type field)))))
    (unless (logbit? index (record-type-mutable-fields type))
      (error "field is immutable" type field))
    modifier))

(define (%mutability-mask parent fields)
  (let loop ((fields fields)
             (bit (ash 1 (if parent (length (record-type-fields parent)) 0)))
             (mask (if parent (record-type-mutable-fields parent) 0)))
    (if (null? fields)
        mask
        (loop (cdr fields) (* bit 2)
              (if (and (pair? (car fields)) (eq? (caar fields) 'immutable)) mask (+ mask bit))))))

(define-public (record-type-mutable-fields type)
  "Return an integer in which the bit for each field of TYPE is set, unless it is immutable."
  (or (assq-ref (%record-type-properties type) 'mutable-fields)
      (- (ash 1 (length (record-type-fields type))) 1)))

(define (%check-distinct-fields names)
  (when (pair? names)
    (when (memq (car names) (cdr names))
      (error "duplicate field" (car names)))
    (%check-distinct-fields (cdr names))))

(define-public (record-type-parents type)
  "Return a vector of the types that TYPE extends, the most general first."
  (let loop ((parent (record-type-parent type)) (parents '()))
    (if parent
        (loop (record-type-parent parent) (cons parent parents))
        (list->vector parents))))

(define-public (record-type-has-parent? type parent)
  "Return true if TYPE is PARENT or extends it."
  (and type (or (eq? type parent) (record-type-has-parent? (record-type-parent type) parent))))

(define-public (record-type-opaque? type)
  "Return true if TYPE was made with #:opaque?, or extends a type that was."
  (assq-ref (record-type-properties type) 'opaque?))

(define-public (record-type-uid type)
  "Return what TYPE was given as #:uid, or #f."
  (assq-ref (record-type-properties type) 'uid))

(define-public (record-type-constructor type)
  "Return a procedure that makes a record of TYPE from all its fields."
  (record-constructor type))

;; Where an applicable struct's call goes on, so that it can be interrupted.
(define (%apply-from-scheme procedure arguments)
  (apply procedure arguments))

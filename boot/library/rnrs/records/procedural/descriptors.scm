;;; Constructor descriptors, and what else R6RS's three libraries of records share.
(define-module (rnrs records procedural descriptors)
  #:use-module ((lode internal) #:select (define-record-type))
  #:use-module (rnrs base errors)
  #:export (check-type constructor-for declare-protocol! declared-descriptor field-index
            field-is-mutable? inherited-count make-record-constructor-descriptor))

(define (check-type who type)
  "Raise an assertion violation from WHO unless TYPE is a record type."
  (check-argument who record-type? type "a record-type descriptor"))

(define (field-count type)
  (if type (length (record-type-fields type)) 0))

(define (inherited-count type)
  "Return the number of fields that TYPE has from its parent."
  (field-count (record-type-parent type)))

(define (field-index who type index)
  "Return the place among all the fields of TYPE of the one that is at INDEX among its own."
  (check-type who type)
  (unless (and (exact-integer? index) (< -1 index (- (field-count type) (inherited-count type))))
    (assertion-violation who "not the index of a field" index type))
  (+ index (inherited-count type)))

(define (field-is-mutable? type place)
  "Return #t if the field at PLACE among all those of TYPE can be changed."
  (logbit? place (record-type-mutable-fields type)))

;; A recipe says how a constructor is made.  It is #f where no type from there up has a protocol,
;; and else a pair of the type's protocol, or #f, and its parent's recipe.
(define-record-type constructor-descriptor (descriptor type recipe) descriptor?
  (type descriptor-type)
  (recipe descriptor-recipe))

(define (make-record-constructor-descriptor type parent-descriptor protocol)
  "Return a descriptor of constructors for TYPE.  PROTOCOL makes the constructor, and
PARENT-DESCRIPTOR says how the inherited fields are filled.  Either may be #f for the default."
  (define who 'make-record-constructor-descriptor)
  (check-type who type)
  (when protocol (check-argument who procedure? protocol "a protocol"))
  (when (and parent-descriptor
             (not (and (descriptor? parent-descriptor)
                       (eq? (descriptor-type parent-descriptor) (record-type-parent type)))))
    (assertion-violation who "not a constructor descriptor of the parent" parent-descriptor type))
  (let ((inherited (and parent-descriptor (descriptor-recipe parent-descriptor))))
    (descriptor type (and (or protocol inherited) (cons protocol inherited)))))

(define (check-field-count type fields count)
  (unless (= (length fields) count)
    (assertion-violation (record-type-name type) "wrong number of values for the fields" fields)))

(define (follow-recipe type recipe make)
  "Return a constructor that ends by calling MAKE with a value for each field of TYPE."
  (let ((parent (record-type-parent type)))
    (cond ((not recipe) make)
          ((not parent) ((car recipe) make))
          (else
           (let ((own-count (- (field-count type) (field-count parent))))
             (define (with-parent . arguments)
               (lambda own
                 (check-field-count type own own-count)
                 (apply (follow-recipe parent (cdr recipe)
                                       (lambda inherited (apply make (append inherited own))))
                        arguments)))
             (if (car recipe)
                 ((car recipe) with-parent)
                 (lambda arguments
                   (let ((count (max 0 (- (length arguments) own-count))))
                     (apply (apply with-parent (list-head arguments count))
                            (list-tail arguments count))))))))))

(define (constructor-for descriptor)
  "Return the constructor that DESCRIPTOR describes."
  (check-argument 'record-constructor descriptor? descriptor "a record-constructor descriptor")
  (let ((type (descriptor-type descriptor)))
    (follow-recipe type (descriptor-recipe descriptor) (record-constructor type))))

;; As in Guile, a record's name is a variable that holds its type, so the rest is found from that.
(define declared-recipes (make-weak-key-hash-table))

(define (declare-protocol! type parent-descriptor protocol)
  "Return a constructor descriptor for TYPE, and let declared-descriptor give one like it."
  (let ((descriptor (make-record-constructor-descriptor type parent-descriptor protocol)))
    (if (descriptor-recipe descriptor)
        (hashq-set! declared-recipes type (descriptor-recipe descriptor))
        (hashq-remove! declared-recipes type))
    descriptor))

(define (declared-descriptor type)
  "Return the constructor descriptor that TYPE was defined with, or else the default one."
  (check-type 'record-constructor-descriptor type)
  (descriptor type (hashq-ref declared-recipes type)))

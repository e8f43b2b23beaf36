;;; R6RS's procedures for records.  A record-type descriptor is one of the core's record types.
(define-module (rnrs records procedural)
  #:version (6)
  #:use-module ((guile) #:select (record-accessor) #:prefix core:)
  #:use-module (rnrs base errors)
  #:use-module (rnrs records procedural descriptors)
  #:re-export (make-record-constructor-descriptor record-predicate
               (record-type? . record-type-descriptor?))
  #:re-export-and-replace ((constructor-for . record-constructor))
  #:export (make-record-type-descriptor record-mutator)
  #:replace (record-accessor))

;; As in Guile, a name alone is a mutable field.
(define (field-specification? field)
  (or (symbol? field)
      (and (list? field) (= (length field) 2)
           (memq (car field) '(mutable immutable)) (symbol? (cadr field)))))

(define (make-record-type-descriptor name parent uid sealed? opaque? fields)
  "Return a record type called NAME that extends PARENT, or #f, by the vector FIELDS, of (mutable
name) and (immutable name).  All calls with one UID, unless it is #f, give the same type."
  (define who 'make-record-type-descriptor)
  (check-argument who symbol? name "a symbol")
  (when uid (check-argument who symbol? uid "a symbol"))
  (when parent
    (check-type who parent)
    (unless (record-type-extensible? parent)
      (assertion-violation who "the parent is sealed" parent)))
  (check-argument who vector? fields "a vector")
  (for-each (lambda (field) (check-argument who field-specification? field "a field specifier"))
            (vector->list fields))
  (catch 'misc-error
    (lambda ()
      (make-record-type name (vector->list fields) #:parent parent #:uid uid
                        #:extensible? (not sealed?) #:allow-duplicate-field-names? #t
                        #:opaque? (->bool (or opaque? (and parent (record-type-opaque? parent))))))
    ;; All else has been checked.
    (lambda _ (assertion-violation who "a different record type has this uid" uid))))

(define (record-accessor type index)
  "Return a procedure that reads the field at INDEX among those that TYPE adds to its parent."
  (core:record-accessor type (field-index 'record-accessor type index)))

(define (record-mutator type index)
  "Return a procedure that sets the field at INDEX among those that TYPE adds to its parent."
  (let ((place (field-index 'record-mutator type index)))
    (unless (field-is-mutable? type place)
      (assertion-violation 'record-mutator "the field is immutable" index type))
    (record-modifier type place)))

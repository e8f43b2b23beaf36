;;; Looking at records and their types.
(define-module (rnrs records inspection)
  #:version (6)
  #:use-module ((guile) #:select (record?) #:prefix core:)
  #:use-module (rnrs base errors)
  #:use-module (rnrs records procedural descriptors)
  #:re-export (record-type-name record-type-opaque? record-type-parent record-type-uid)
  #:export (record-field-mutable? record-rtd record-type-field-names record-type-generative?
            record-type-sealed?)
  #:replace (record?))

(define (record? object)
  "Return #t if OBJECT is a record whose type is not opaque."
  (and (core:record? object) (not (record-type-opaque? (record-type-descriptor object)))))

(define (record-rtd record)
  "Return the type of RECORD, which must not be opaque."
  (check-argument 'record-rtd record? record "a record, or its type is opaque")
  (record-type-descriptor record))

(define (record-type-generative? type)
  "Return #t if TYPE has no uid."
  (not (record-type-uid type)))

(define (record-type-sealed? type)
  "Return #t if no type may extend TYPE."
  (not (record-type-extensible? type)))

(define (record-type-field-names type)
  "Return a vector of the names of the fields that TYPE adds to its parent."
  (list->vector (list-tail (record-type-fields type) (inherited-count type))))

(define (record-field-mutable? type index)
  "Return #t if the field at INDEX among those that TYPE adds to its parent can be changed."
  (field-is-mutable? type (field-index 'record-field-mutable? type index)))

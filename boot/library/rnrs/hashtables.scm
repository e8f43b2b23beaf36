;;; R6RS's hashtables.  Each holds one of the core's tables, and knows how its keys are compared.
(define-module (rnrs hashtables)
  #:version (6)
  #:use-module ((lode internal)
                #:select (define-record-type %hash-bucket %hash-bucket-remove! %hash-bucket-set!
                          %hash-table-count %set-record-type-printer! %string-foldcase))
  #:use-module (rnrs base errors)
  #:re-export (string-hash symbol-hash)
  #:export (equal-hash hashtable-clear! hashtable-contains? hashtable-copy hashtable-delete!
            hashtable-entries hashtable-equivalence-function hashtable-hash-function hashtable-keys
            hashtable-mutable? hashtable-ref hashtable-set! hashtable-size hashtable-update!
            hashtable? make-eq-hashtable make-eqv-hashtable make-hashtable string-ci-hash))

;; The kind is eq, eqv, equal or string where the core can compare the keys, and else custom.
(define-record-type <hashtable> (hashtable entries kind hash same? mutable?) hashtable?
  (entries table-entries)
  (kind table-kind)
  (hash hashtable-hash-function)
  (same? hashtable-equivalence-function)
  (mutable? hashtable-mutable?))

(%set-record-type-printer! <hashtable>
                           (lambda (table port)
                             (simple-format port "#<hashtable size: ~a>" (hashtable-size table))))

(define (equal-hash object)
  "Return a hash of OBJECT that is the same for objects that are equal?."
  (hash object most-positive-fixnum))

(define (string-ci-hash string)
  "Return a hash of STRING that is the same for strings that are string-ci=?."
  (string-hash (%string-foldcase string)))

(define (new-table who capacity kind hash same?)
  (when (and capacity (not (and (exact-integer? capacity) (>= capacity 0))))
    (assertion-violation who "not a capacity" capacity))
  (hashtable (make-hash-table) kind hash same? #t))

(define* (make-eq-hashtable #:optional capacity)
  "Return an empty hashtable whose keys are compared by eq?.  It grows, whatever the CAPACITY."
  (new-table 'make-eq-hashtable capacity 'eq #f eq?))

(define* (make-eqv-hashtable #:optional capacity)
  "Return an empty hashtable whose keys are compared by eqv?.  It grows, whatever the CAPACITY."
  (new-table 'make-eqv-hashtable capacity 'eqv #f eqv?))

(define* (make-hashtable hash same? #:optional capacity)
  "Return an empty hashtable whose keys are compared by SAME?, where HASH gives one integer for them."
  (check-argument 'make-hashtable procedure? hash "a procedure")
  (check-argument 'make-hashtable procedure? same? "a procedure")
  (new-table 'make-hashtable capacity
             (cond ((and (eq? hash equal-hash) (eq? same? equal?)) 'equal)
                   ((and (eq? hash string-hash) (eq? same? string=?)) 'string)
                   (else 'custom))
             hash same?))

(define (string-key key)
  (check-argument 'hashtable string? key "a string, as a key of this table must be")
  key)

(define (custom-code table key)
  (let ((code ((hashtable-hash-function table) key)))
    (check-argument 'hashtable exact-integer? code "an exact integer, as a hash must be")
    (modulo code #x7fffffff)))

(define (custom-entry table code key)
  (let next ((entries (%hash-bucket (table-entries table) code)))
    (cond ((null? entries) #f)
          (((hashtable-equivalence-function table) key (caar entries)) (car entries))
          (else (next (cdr entries))))))

(define (hashtable-ref table key default)
  "Return the value of KEY in TABLE, or DEFAULT."
  (case (table-kind table)
    ((eq) (hashq-ref (table-entries table) key default))
    ((eqv) (hashv-ref (table-entries table) key default))
    ((equal) (hash-ref (table-entries table) key default))
    ((string) (hash-ref (table-entries table) (string-key key) default))
    (else (let ((entry (custom-entry table (custom-code table key) key)))
            (if entry (cdr entry) default)))))

(define no-value (list 'no-value))

(define (hashtable-contains? table key)
  "Return #t if TABLE has a value for KEY."
  (not (eq? (hashtable-ref table key no-value) no-value)))

(define-syntax-rule (check-mutable who table)
  (check-argument who hashtable-mutable? table "a mutable hashtable"))

(define (store! table key value)
  (case (table-kind table)
    ((eq) (hashq-set! (table-entries table) key value))
    ((eqv) (hashv-set! (table-entries table) key value))
    ((equal) (hash-set! (table-entries table) key value))
    ((string) (hash-set! (table-entries table) (string-key key) value))
    (else (let* ((code (custom-code table key))
                 (entry (custom-entry table code key)))
            (%hash-bucket-set! (table-entries table) code (if entry (car entry) key) value))))
  *unspecified*)

(define (hashtable-set! table key value)
  "Make VALUE the value of KEY in TABLE."
  (check-mutable 'hashtable-set! table)
  (store! table key value))

(define (hashtable-update! table key procedure default)
  "Replace the value of KEY in TABLE, or DEFAULT if it has none, by what PROCEDURE returns for it."
  (check-mutable 'hashtable-update! table)
  (store! table key (procedure (hashtable-ref table key default))))

(define (hashtable-delete! table key)
  "Remove KEY from TABLE, if it is there."
  (check-mutable 'hashtable-delete! table)
  (case (table-kind table)
    ((eq) (hashq-remove! (table-entries table) key))
    ((eqv) (hashv-remove! (table-entries table) key))
    ((equal) (hash-remove! (table-entries table) key))
    ((string) (hash-remove! (table-entries table) (string-key key)))
    (else (let* ((code (custom-code table key))
                 (entry (custom-entry table code key)))
            (when entry (%hash-bucket-remove! (table-entries table) code (car entry))))))
  *unspecified*)

(define* (hashtable-clear! table #:optional capacity)
  "Remove all the entries of TABLE."
  (check-mutable 'hashtable-clear! table)
  (hash-clear! (table-entries table)))

(define (hashtable-size table)
  "Return the number of keys in TABLE."
  (%hash-table-count (table-entries table)))

(define* (hashtable-copy table #:optional mutable?)
  "Return a copy of TABLE, which can be changed only if MUTABLE? is true."
  (let ((copy (hashtable (make-hash-table) (table-kind table) (hashtable-hash-function table)
                         (hashtable-equivalence-function table) (->bool mutable?))))
    (hash-for-each (lambda (key value) (store! copy key value)) (table-entries table))
    copy))

(define (hashtable-keys table)
  "Return a vector of the keys of TABLE."
  (list->vector (hash-map->list (lambda (key value) key) (table-entries table))))

(define (hashtable-entries table)
  "Return a vector of the keys of TABLE, and a vector of their values."
  (values (hashtable-keys table)
          (list->vector (hash-map->list (lambda (key value) value) (table-entries table)))))

;;; The hash table procedures that call a procedure.

;; A walk goes from the oldest entry to the newest that was there when it began.  PROCEDURE may change
;; the table: an entry is visited as it is when its turn comes, and not at all if it has been removed.
(define (fold-hash-entries who position procedure result table)
  (unless (procedure? procedure) (reject-argument who 1 procedure))
  (unless (hash-table? table) (reject-argument who position table))
  (let ((end (%hash-table-begin-walk table))
        (entry (cons #f #f)))
    (let next ((serial 0) (result result))
      (let ((later (%hash-table-next! table serial end entry)))
        (if later
            (next later (procedure (car entry) (cdr entry) result))
            result)))))

(define-public (hash-fold procedure initial table)
  "Call (PROCEDURE key value result) on each entry of TABLE, starting from INITIAL."
  (fold-hash-entries "hash-fold" 3 procedure initial table))

(define-public (hash-for-each procedure table)
  "Call (PROCEDURE key value) on each entry of TABLE."
  (fold-hash-entries "hash-for-each" 2 (lambda (key value result) (procedure key value) result)
                     *unspecified* table))

(define-public (hash-for-each-handle procedure table)
  "Call PROCEDURE on each (key . value) pair of TABLE."
  (unless (procedure? procedure) (reject-argument "hash-for-each-handle" 1 procedure))
  (unless (hash-table? table) (reject-argument "hash-for-each-handle" 2 table))
  (let ((end (%hash-table-begin-walk table))
        (entry (cons #f #f)))
    (let next ((serial 0))
      (let ((later (%hash-table-next! table serial end entry)))
        (when later
          (procedure (%hash-table-handle-at table (- later 1)))
          (next later))))))

(define-public (hash-map->list procedure table)
  "Return the list of the results of (PROCEDURE key value) on the entries of TABLE."
  (reverse (fold-hash-entries "hash-map->list" 2
                              (lambda (key value results) (cons (procedure key value) results))
                              '() table)))

(define-public (hash-count counts? table)
  "Return the number of entries of TABLE for which (COUNTS? key value) is true."
  (fold-hash-entries "hash-count" 2
                     (lambda (key value count) (if (counts? key value) (+ count 1) count))
                     0 table))

;; The range of the built-in hashes, so that hashx-ref with hash and assoc agrees with hash-ref.
(define hash-range #x80000000)

(define (custom-hash hash key)
  (let ((code (hash key hash-range)))
    (unless (and (exact-integer? code) (< -1 code hash-range))
      (scm-error 'out-of-range "hashx" "Value out of range: ~S" (list code) (list code)))
    code))

;; The key under which TABLE holds the equivalent of KEY, or else KEY.
(define (stored-hash-key assoc table code key)
  (let ((entry (assoc key (%hash-bucket table code))))
    (if entry (car entry) key)))

(define*-public (hashx-ref hash assoc table key #:optional default)
  "Like hash-ref, with (HASH key size) and (ASSOC key alist) in place of equal?."
  (let ((entry (assoc key (%hash-bucket table (custom-hash hash key)))))
    (if entry (cdr entry) default)))

(define-public (hashx-set! hash assoc table key value)
  "Like hash-set!, with HASH and ASSOC as for hashx-ref."
  (let ((code (custom-hash hash key)))
    (%hash-bucket-set! table code (stored-hash-key assoc table code key) value)))

(define-public (hashx-remove! hash assoc table key)
  "Like hash-remove!, with HASH and ASSOC as for hashx-ref."
  (let* ((code (custom-hash hash key))
         (entry (assoc key (%hash-bucket table code))))
    (and entry (%hash-bucket-remove! table code (car entry)))))

(define-public (hashx-get-handle hash assoc table key)
  "Like hash-get-handle, with HASH and ASSOC as for hashx-ref."
  (let* ((code (custom-hash hash key))
         (entry (assoc key (%hash-bucket table code))))
    (and entry (%hash-bucket-handle! table code (car entry) #f))))

(define-public (hashx-create-handle! hash assoc table key initial)
  "Like hash-create-handle!, with HASH and ASSOC as for hashx-ref."
  (let ((code (custom-hash hash key)))
    (%hash-bucket-handle! table code (stored-hash-key assoc table code key) initial)))

;;; SRFI 69: hash tables that remember their equivalence.
(define-module (srfi srfi-69)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module ((guile) #:select ((hash . hash-below) (make-hash-table . make-strong-hash-table)))
  #:use-module ((lode internal) #:select (%hash-table-count))
  #:re-export (string-hash)
  #:replace (make-hash-table hash-table? hash)
  #:export (alist->hash-table hash-table-equivalence-function hash-table-hash-function
            hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
            hash-table-exists? hash-table-update! hash-table-update!/default
            hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold
            hash-table->alist hash-table-copy hash-table-merge! string-ci-hash hash-by-identity))

(cond-expand-provide (current-module) '(srfi-69))

;;; Hashing

(define* (hash key #:optional (size most-positive-fixnum))
  "Return a hash of KEY below SIZE that agrees with equal?."
  (hash-below key size))

(define* (hash-by-identity key #:optional (size most-positive-fixnum))
  "Return a hash of KEY below SIZE that agrees with eq?."
  (hashq key size))

(define* (string-ci-hash string #:optional (size most-positive-fixnum))
  "Return a hash of STRING below SIZE that agrees with string-ci=?."
  (string-hash-ci string size))

;; Guile's (rnrs hashtables) takes this from here by name, with @@.
(define (caller-with-default-size hasher)
  (lambda* (key #:optional (size most-positive-fixnum)) (hasher key size)))

(define (usual-hash same?)
  (cond ((eq? same? eq?) hashq)
        ((eq? same? eqv?) hashv)
        ((eq? same? string=?) string-hash)
        ((eq? same? string-ci=?) string-ci-hash)
        (else hash-below)))

;;; Making tables

;; REF, STORE! and REMOVE! work on ENTRIES as hash-ref, hash-set! and hash-remove! do.
(define-record-type <hash-table>
  (wrap entries ref store! remove! same? hash weakness)
  table?
  (entries table-entries)
  (ref table-ref)
  (store! table-store!)
  (remove! table-remove!)
  (same? table-equivalence)
  (hash table-hash)
  (weakness table-weakness))

(set-record-type-printer! <hash-table>
  (lambda (table port)
    (simple-format port "#<srfi-69:hash-table size: ~a>" (hash-table-size table))))

(define (new-table same? hasher weakness size)
  (define entries
    (case weakness
      ((#f) (make-strong-hash-table size))
      ((key) (make-weak-key-hash-table size))
      ((value) (make-weak-value-hash-table size))
      ((key-or-value) (make-doubly-weak-hash-table size))
      (else (error "Invalid weak hash table type" weakness))))
  (define (with ref store! remove!)
    (wrap entries ref store! remove! same? hasher weakness))
  (define (find key alist)
    (or-map (lambda (entry) (and (same? key (car entry)) entry)) alist))
  ;; The built-in equivalences have tables of their own, and then no hash but theirs is needed.
  (cond ((eq? same? equal?) (with hash-ref hash-set! hash-remove!))
        ((eq? same? eqv?) (with hashv-ref hashv-set! hashv-remove!))
        ((eq? same? eq?) (with hashq-ref hashq-set! hashq-remove!))
        (else (with (lambda (entries key default) (hashx-ref hasher find entries key default))
                    (lambda (entries key value) (hashx-set! hasher find entries key value))
                    (lambda (entries key) (hashx-remove! hasher find entries key))))))

(define* (make-hash-table #:optional (same? equal?) (hasher (usual-hash same?))
                          #:key weak #:allow-other-keys #:rest options)
  "Return a table that compares keys by SAME? and hashes them by (HASHER key size).
WEAK is #f, key, value or key-or-value.  A last argument is the expected number of entries."
  (let ((last (and (pair? options) (car (last-pair options)))))
    (new-table same? hasher weak (if (exact-integer? last) last 0))))

(define (alist->hash-table alist . options)
  "Return a table of the entries of ALIST, where the first for a key wins.
OPTIONS are those of make-hash-table."
  (let ((table (apply make-hash-table options)))
    (for-each (lambda (entry) (hash-table-update!/default table (car entry) identity (cdr entry)))
              alist)
    table))

(define (hash-table-copy table)
  "Return a new table with the entries, the equivalence and the weakness of TABLE."
  (hash-table-merge! (new-table (table-equivalence table) (table-hash table) (table-weakness table)
                                (hash-table-size table))
                     table))

(define (hash-table? object)
  "Return #t if OBJECT is a table made by this module."
  (table? object))

(define (hash-table-equivalence-function table)
  "Return the procedure by which TABLE compares keys."
  (table-equivalence table))

(define (hash-table-hash-function table)
  "Return the procedure by which TABLE hashes keys."
  (table-hash table))

;;; Single entries

(define absent (list 'absent))

(define (hash-table-ref/default table key default)
  "Return the value of KEY in TABLE, or DEFAULT."
  ((table-ref table) (table-entries table) key default))

(define* (hash-table-ref table key #:optional make-default)
  "Return the value of KEY in TABLE.  If there is none, call MAKE-DEFAULT or raise an error."
  (let ((value (hash-table-ref/default table key absent)))
    (cond ((not (eq? value absent)) value)
          (make-default (make-default))
          (else (error "Key not in table" key table)))))

(define (hash-table-exists? table key)
  "Return #t if TABLE has an entry for KEY."
  (not (eq? (hash-table-ref/default table key absent) absent)))

(define (hash-table-set! table key value)
  "Make VALUE the value of KEY in TABLE."
  ((table-store! table) (table-entries table) key value)
  *unspecified*)

(define (hash-table-delete! table key)
  "Remove any entry for KEY from TABLE."
  ((table-remove! table) (table-entries table) key)
  *unspecified*)

(define* (hash-table-update! table key change #:optional make-default)
  "Set KEY in TABLE to the result of CHANGE on what hash-table-ref gives."
  (hash-table-set! table key (change (hash-table-ref table key make-default))))

(define (hash-table-update!/default table key change default)
  "Set KEY in TABLE to the result of CHANGE on its value, or on DEFAULT."
  (hash-table-set! table key (change (hash-table-ref/default table key default))))

;;; Whole tables

(define (hash-table-size table)
  "Return the number of entries in TABLE."
  (%hash-table-count (table-entries table)))

(define (hash-table-fold table procedure initial)
  "Call (PROCEDURE key value result) on each entry of TABLE, starting from INITIAL."
  (hash-fold procedure initial (table-entries table)))

(define (hash-table-walk table procedure)
  "Call (PROCEDURE key value) on each entry of TABLE."
  (hash-for-each procedure (table-entries table)))

(define (hash-table->alist table)
  "Return the entries of TABLE as a new alist."
  (hash-map->list cons (table-entries table)))

(define (hash-table-keys table)
  "Return a list of the keys of TABLE."
  (hash-map->list (lambda (key value) key) (table-entries table)))

(define (hash-table-values table)
  "Return a list of the values of TABLE."
  (hash-map->list (lambda (key value) value) (table-entries table)))

(define (hash-table-merge! table other)
  "Set each entry of OTHER in TABLE, and return TABLE."
  (hash-table-walk other (lambda (key value) (hash-table-set! table key value)))
  table)

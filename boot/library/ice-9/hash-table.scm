;;; Hash tables from association lists.  The first entry for a key wins.
(define-module (ice-9 hash-table)
  #:export (alist->hash-table alist->hashq-table alist->hashv-table alist->hashx-table))

(define (table-of alist store!)
  (let ((table (make-hash-table)))
    (for-each (lambda (entry) (store! table (car entry) (cdr entry))) (reverse alist))
    table))

(define (alist->hash-table alist)
  "Return a table of the entries of ALIST, for use with hash-ref."
  (table-of alist hash-set!))

(define (alist->hashq-table alist)
  "Return a table of the entries of ALIST, for use with hashq-ref."
  (table-of alist hashq-set!))

(define (alist->hashv-table alist)
  "Return a table of the entries of ALIST, for use with hashv-ref."
  (table-of alist hashv-set!))

(define (alist->hashx-table hash assoc alist)
  "Return a table of the entries of ALIST, for use with hashx-ref, HASH and ASSOC."
  (table-of alist (lambda (table key value) (hashx-set! hash assoc table key value))))

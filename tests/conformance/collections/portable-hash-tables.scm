;;; SRFI 69: hash tables that remember their equivalence.
(use-modules (support check) (srfi srfi-69))

(define table (alist->hash-table '(("a" . 1) ("b" . 2) ("a" . 3))))

(check (list (hash-table? table) (hash-table? '()) (hash-table-size table)) '(#t #f 2))
(check (list (hash-table-ref table "a") (hash-table-ref table "c" list)
             (hash-table-ref/default table "c" 0))
       '(1 () 0))
(hash-table-update! table "a" 1+)
(hash-table-update! table "c" 1+ (const 10))
(hash-table-update!/default table "d" 1+ 20)
(hash-table-delete! table "b")
(check (sort (hash-table-keys table) string<?) '("a" "c" "d"))
(check (sort (hash-table-values table) <) '(2 11 21))
(check (hash-table-fold table (lambda (key value sum) (+ value sum)) 0) 34)

(let ((copy (hash-table-copy table)))
  (hash-table-set! copy "a" #f)
  (check (list (hash-table-exists? copy "a") (hash-table-ref table "a")) '(#t 2))
  (check (hash-table-ref (hash-table-merge! copy table) "a") 2))

(let ((folded (make-hash-table string-ci=?)))
  (hash-table-set! folded "Key" 1)
  (hash-table-set! folded "KEY" 2)
  (check (hash-table->alist folded) '(("Key" . 2)))
  (check-output (hash-table-walk folded (lambda parts (display parts))) "(Key 2)")
  (check (hash-table-equivalence-function folded) string-ci=?))

(let* ((last-digit (lambda (n size) (modulo n 10)))
       (digits (alist->hash-table '((13 . x)) (lambda (a b) (= (modulo a 10) (modulo b 10)))
                                  last-digit)))
  (check (list (hash-table-ref digits 23) (hash-table-hash-function digits)) (list 'x last-digit)))

(check (hash-table-exists? (alist->hash-table (list (list (list 1))) eq?) (list 1)) #f)

(let ((weak (make-hash-table eq? hash-by-identity #:weak 'key 100)))
  (for-each (lambda (n) (hash-table-set! weak (list n) n)) (iota 5000))
  (gc)
  (check (< (hash-table-size weak) 2500) #t))

(check (list (= (string-ci-hash "a") (string-ci-hash "A")) (< -1 (hash '(1 2) 7) 7)) '(#t #t))
(check-error (hash-table-ref table "none") 'misc-error)
(check-error (hash-table-update! table "none" 1+) 'misc-error)
(check-error (make-hash-table equal? hash #:weak 'sometimes) 'misc-error)
(check-error (hash-table-size '()) 'wrong-type-arg)

(finish)

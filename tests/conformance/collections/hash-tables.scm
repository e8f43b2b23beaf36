;;; Hash tables, strong and weak.
(use-modules (support check) (ice-9 hash-table))

(define (size table) (length (hash-map->list cons table)))
(define (contents table) (sort (hash-map->list cons table) (lambda (a b) (< (car a) (car b)))))

(let ((table (make-hash-table)))
  (check (hash-set! table (list "a") 1) 1)
  (check (list (hash-ref table '("a")) (hash-ref table 'b) (hash-ref table 'b 'none)) '(1 #f none))
  (check (hashq-ref table (list "a")) #f)
  (check (hash-remove! table '("a")) '(("a") . 1))
  (check (list (hash-remove! table '("a")) (size table)) '(#f 0))
  (hashv-set! table (expt 10 30) 'big)
  (check (hashv-ref table (* (expt 10 15) (expt 10 15))) 'big)
  (hash-clear! table)
  (check (size table) 0))

;; A handle stays the entry's own while the table grows.
(let* ((table (make-hash-table)) (handle (hashq-create-handle! table 'a 1)))
  (for-each (lambda (n) (hashq-set! table n n)) (iota 1000))
  (set-cdr! handle 2)
  (check (hashq-ref table 'a) 2)
  (hashq-set! table 'a 3)
  (check (list handle (hashq-create-handle! table 'a 0) (hashq-get-handle table 'b))
         '((a . 3) (a . 3) #f))
  (check (eq? handle (hashq-get-handle table 'a)) #t))

(let ((table (alist->hash-table '((1 . 10) (2 . 20) (1 . 30)))))
  (check (hash-fold (lambda (key value sum) (+ key value sum)) 0 table) 33)
  (check (hash-count (lambda (key value) (odd? key)) table) 1)
  (hash-for-each-handle (lambda (handle) (set-cdr! handle (- (cdr handle)))) table)
  (check (contents table) '((1 . -10) (2 . -20)))
  (hash-for-each (lambda (key value) (hash-remove! table key)) table)
  (check (contents table) '()))

(check (hashq-ref (alist->hashq-table '((a . 1) (a . 2))) 'a) 1)
(check (hashv-ref (alist->hashv-table '((1.5 . 1))) 1.5) 1)

;; Under random changes a table agrees with a vector.
(let ((table (make-hash-table)) (model (make-vector 300 #f)) (state (seed->random-state 3)))
  (do ((step 0 (+ step 1))) ((= step 20000))
    (let ((key (random 300 state)) (value (and (< (random 3 state) 2) step)))
      (vector-set! model key value)
      (if value (hash-set! table key value) (hash-remove! table key))))
  (check (map (lambda (key) (hash-ref table key)) (iota 300)) (vector->list model))
  (check (contents table) (filter cdr (map cons (iota 300) (vector->list model)))))

(define (hash-by-length key size) (modulo (string-length key) size))
(define (assoc-ci key alist)
        (or-map (lambda (entry) (and (string-ci=? key (car entry)) entry)) alist))

(let ((table (alist->hashx-table hash-by-length assoc-ci '(("ab" . 1) ("cd" . 2)))))
  (define (with operation . arguments) (apply operation hash-by-length assoc-ci table arguments))
  (with hashx-set! "AB" 3)
  (check (list (with hashx-ref "aB") (with hashx-ref "CD") (with hashx-ref "ef" 0) (size table))
         '(3 2 0 2))
  (check (list (with hashx-get-handle "Ab") (with hashx-create-handle! "ef" 4))
         '(("ab" . 3) ("ef" . 4)))
  (with hashx-remove! "CD")
  (check (list (with hashx-get-handle "cd") (size table)) '(#f 2)))

(check (hashx-ref hash assoc (alist->hash-table '(("a" . 1))) "a") 1)

;; The collector is conservative, so a few dead entries may stay.
(for-each
 (lambda (make weak? fresh-key fresh-value)
   (let ((table (make)) (kept (list 'kept)))
     (hashq-set! table kept kept)
     (do ((n 0 (+ n 1))) ((= n 5000))
       (hashq-set! table (fresh-key n) (fresh-value n)))
     (gc)
     (check (list (weak? table) (hash-table? table) (< (size table) 2500)) '(#t #t #t))
     (check (hashq-ref table kept) kept)))
 (list make-weak-key-hash-table make-weak-value-hash-table make-doubly-weak-hash-table)
 (list weak-key-hash-table? weak-value-hash-table? doubly-weak-hash-table?)
 (list list identity identity)
 (list identity list list))

(check-error (hash-ref '() 1) 'wrong-type-arg)
(check-error (hash-fold cons 0 '()) 'wrong-type-arg)
(check-error (hash-get-handle (make-weak-key-hash-table) 1) 'wrong-type-arg)
(check-error (hashx-ref (lambda (key size) size) assq (make-hash-table) 1) 'out-of-range)

;; Entries come in the order in which they were added.
(cond-expand
 (lode (let ((table (make-hash-table)) (keys (map list (iota 100))))
         (for-each (lambda (key) (hashq-set! table key #t)) keys)
         (check (hash-map->list (lambda (key value) key) table) keys)))
 (else))

(finish)

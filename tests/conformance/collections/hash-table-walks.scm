;;; What a walk sees of the changes that are made while it goes on.
(use-modules (support check))

(define (numbers count)
  (let ((table (make-hash-table)))
    (for-each (lambda (n) (hashv-set! table n n)) (iota count))
    table))

(define (visited table act)
  "Return the keys that a walk of TABLE visits, when ACT is called on each."
  (hash-map->list (lambda (key value) (act key) key) table))

(let ((table (numbers 6)))
  (check (visited table (lambda (key) (hashv-remove! table (+ key 1)))) '(0 2 4)))
(let ((table (numbers 3)))
  (check (hash-map->list (lambda (key value) (hashv-set! table 2 'changed) value) table)
         '(0 1 changed)))
(let ((table (numbers 3)))
  (check (visited table (lambda (key) (hash-clear! table) (hashv-set! table 1 1))) '(0))
  (check (visited table noop) '(1)))
(let ((table (numbers 4)) (seen '()))
  (hash-for-each-handle (lambda (handle)
                          (set! seen (cons (car handle) seen))
                          (hashv-remove! table (+ (car handle) 1)))
                        table)
  (check seen '(2 0)))

;; The entries move as the table grows and shrinks, and the walk keeps its place.
(let ((table (numbers 100)))
  (check (visited table (lambda (key) (hashv-remove! table key) (hashv-set! table key 'again)))
         (iota 100)))
(let ((table (numbers 5000)))
  (check (visited table (lambda (key)
                          (for-each (lambda (n) (hashv-remove! table n)) (iota 999 (+ key 1)))))
         '(0 1000 2000 3000 4000))
  (hashv-set! table 'last #t)
  (check (visited table noop) '(0 1000 2000 3000 4000 last)))
(let ((table (numbers 1000)))
  (check (visited table (lambda (key) (hashv-remove! table key))) (iota 1000))
  (check (hash-count (const #t) table) 0))

(let ((table (numbers 3)) (resume #f) (rounds '()))
  (let ((keys (visited table (lambda (key) (when (= key 0) (call/cc (lambda (k) (set! resume k))))))))
    (set! rounds (cons keys rounds))
    (when (hashv-remove! table 1) (resume #f))
    (check rounds '((0 2) (0 1 2)))))

;; A table gives back the room of its removed entries, which is what a walk would have to cross.
(define (allocated) (assq-ref (gc-stats) 'heap-total-allocated))
(let ((table (numbers 100000)))
  (for-each (lambda (n) (hashv-remove! table n)) (iota 99999 1))
  (let ((before (allocated)))
    (hashv-get-handle table 0) ; makes an array with a place for each entry that fits
    (check (< (- (allocated) before) 100000) #t)))

(let ((table (make-weak-key-hash-table)) (kept (map list (iota 3))))
  (for-each (lambda (key)
              (for-each (lambda (n) (hashq-set! table (list n) #f)) (iota 1000))
              (hashq-set! table key #t))
            kept)
  (gc)
  (check (filter (lambda (key) (memq key kept)) (visited table noop)) kept))

(finish)

;;; Ports that a program drops are closed, and never handed out again once that is decided.
(use-modules (support check) (support scratch))

(enter-scratch-folder)

(define (collect-by-allocating)
  (let ((before (assq-ref (gc-stats) 'gc-times)))
    (let more ()
      (make-list 10000 0)
      (when (< (assq-ref (gc-stats) 'gc-times) (+ before 2)) (more)))))

(define names (map number->string (iota 40)))
(for-each (lambda (name) (display "kept" (open-output-file name))) names)
(collect-by-allocating)
;; The collector is conservative, so a few may stay.
(check (> (length (filter (lambda (name) (= (stat:size (stat name)) 4)) names)) 20) #t)

(define (closed-after-being-held make remember! held-by)
  (let ((table (make)))
    (for-each (lambda (name) (remember! table (open-input-file name))) names)
    (collect-by-allocating)
    (let ((held (hash-map->list held-by table)))
      (gc)
      (filter port-closed? held))))

(check (closed-after-being-held make-weak-key-hash-table
                                (lambda (table port) (hashq-set! table port #t))
                                (lambda (key value) key))
       '())
(check (closed-after-being-held make-weak-value-hash-table
                                (lambda (table port) (hashv-set! table (fileno port) port))
                                (lambda (key value) value))
       '())

(for-each open-input-file names)
(let ((held '()))
  (collect-by-allocating)
  (port-for-each (lambda (port) (set! held (cons port held))))
  (gc)
  (check (filter port-closed? held) '()))

(finish)

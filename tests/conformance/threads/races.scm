;;; Threads that share tables, ports, strings and code with no mutex may get errors, but no crash.
;;; The choices are seeded.  Where threads switch is not, so each yields at seeded places too.
(use-modules (support check) (ice-9 threads) (ice-9 rdelim) (ice-9 binary-ports) (ice-9 regex))

(define steps (string->number (or (getenv "RACE_STEPS") "1500")))
(define table (make-hash-table))
(define weak (make-weak-value-hash-table))
(define text (make-string 600 #\a))
(define numbers (list->vector (iota 50)))
(define output (open-output-string))
(define input (open-input-string "(a \"b\" c)"))
(define channel (pipe))
(define module (make-fresh-user-module))
(define file (tmpfile))
(define fluid (make-fluid 0))
(define libraries
  '((ice-9 match) (ice-9 format) (srfi srfi-1) (srfi srfi-43) (ice-9 vlist) (scheme base) (srfi srfi-64)))
(define failed-imports '())

(define (yielding procedure) (lambda arguments (yield) (apply procedure arguments)))

(define actions
  (vector
   (lambda (n) (hash-set! table n (list n)))
   (lambda (n) (hash-remove! table n))
   (lambda (n) (when (< n 3) (hash-clear! table)))
   (lambda (n) (hash-for-each (lambda (key value) (when (eqv? key n) (yield))) table))
   (lambda (n) (hashx-set! (yielding hash) (yielding assoc) table (list n) n))
   (lambda (n) (hashv-set! weak n (list n)) (hash-count (const #t) weak))
   (lambda (n) (string-set! text n (integer->char (* n 9))))
   (lambda (n) (string-index (substring text n) (lambda (c) (when (< n 2) (yield)) #f)))
   (lambda (n) (list-matches "a+" text))
   (lambda (n) (sort! numbers (lambda (a b) (when (eqv? a n) (yield)) (< (logxor a n) (logxor b n)))))
   (lambda (n) (write (list n numbers) output) (get-output-string output))
   (lambda (n) (close-port output) (set! output (open-output-string)))
   (lambda (n) (read input) (unread-string "(λ 1) " input))
   (lambda (n) (write-line text file) (seek file n SEEK_SET) (read-line file))
   (lambda (n) (setvbuf file (if (even? n) 'none 'block)))
   (lambda (n) (eval `(define (car x) ,n) module))
   (lambda (n) (eval '(let loop ((i 3)) (when (> i 0) ((@ (ice-9 threads) yield)) (car '(1)) (loop (- i 1)))) module))
   (lambda (n) (eval '(let-syntax ((m (lambda (x) ((@ (ice-9 threads) yield)) #'1))) (list (m) (m))) module))
   (lambda (n) (with-fluids ((fluid n)) (yield) (unless (eqv? (fluid-ref fluid) n) (exit 2))))
   (lambda (n) (when (< n 4) (gc)))
   (lambda (n) (join-thread (begin-thread (make-list n text))))
   (lambda (n)
     (let ((name (list-ref libraries (modulo n (length libraries)))))
       (unless (false-if-exception
                (and-map variable-bound? (module-map (lambda (_ variable) variable) (resolve-interface name))))
         (set! failed-imports (cons name failed-imports)))))))

(define (work seed)
  (let ((state (seed->random-state seed)))
    (do ((step 0 (+ step 1))) ((= step steps) 'done)
      (let ((action (vector-ref actions (random (vector-length actions) state))))
        (catch #t
          (lambda () (action (random 100 state)))
          (lambda (key . arguments) (when (eq? key 'quit) (primitive-exit 2))))
        (when (zero? (random 20 state))
          (write-line text (cdr channel))
          (yield))))))

;; These wait on one pipe together, until it is closed under them.
(define readers
  (map (lambda (read-some)
         (begin-thread (let loop () (if (eof-object? (read-some (car channel))) 'done (loop)))))
       (list (lambda (port) (catch 'decoding-error (lambda () (read-line port)) list))
             (lambda (port) (get-bytevector-n port 9000))
             get-bytevector-some)))

(check (map join-thread (map (lambda (seed) (begin-thread (work seed))) (iota 4))) (make-list 4 'done))
(close-port (cdr channel))
(check (map join-thread readers) '(done done done))
(check failed-imports '())

(finish)

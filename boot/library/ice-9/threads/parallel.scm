;;; Calls that may overlap.
(define-module (ice-9 threads parallel)
  #:use-module (ice-9 futures)
  #:use-module (ice-9 threads basics)
  #:use-module ((lode internal) #:select (make-mutex reject-argument))
  #:export (parallel letpar par-map par-for-each n-par-map n-par-for-each n-for-each-par-map))

(define (call-in-parallel . thunks)
  (apply values (map-in-order touch (map-in-order make-future thunks))))

(define-syntax-rule (parallel expression ...)
  (call-in-parallel (lambda () expression) ...))

(define-syntax-rule (letpar ((variable expression) ...) body more ...)
  (call-with-values (lambda () (parallel expression ...))
    (lambda (variable ...) body more ...)))

(define (calls-of procedure lists)
  "Return a thunk for each call that map would make."
  (apply map (lambda arguments (lambda () (apply procedure arguments))) lists))

(define (par-map procedure first . others)
  "As map, but each call of PROCEDURE is a future."
  (map-in-order touch (map-in-order make-future (calls-of procedure (cons first others)))))

(define (par-for-each procedure first . others)
  "As for-each, but each call of PROCEDURE is a future."
  (for-each touch (map-in-order make-future (calls-of procedure (cons first others)))))

(define (share-out who count jobs)
  "Call each of the thunks JOBS, in no more than COUNT new threads, and wait for all.  One that
throws is reported and ends its thread."
  (unless (and (exact-integer? count) (positive? count)) (reject-argument who 1 count))
  (let ((mutex (make-mutex)))
    (define (take!)
      (with-mutex mutex
        (and (pair? jobs)
             (let ((job (car jobs)))
               (set! jobs (cdr jobs))
               job))))
    (define (work)
      (let ((job (take!)))
        (when job
          (job)
          (work))))
    (for-each join-thread
              (map (lambda (index) (begin-thread (work))) (iota (min count (length jobs)))))))

(define (n-par-map count procedure first . others)
  "As map, but in up to COUNT threads."
  (let ((results (calls-of procedure (cons first others))))
    (share-out "n-par-map" count
               (let jobs ((cell results))
                 (if (null? cell)
                     '()
                     (let ((call (car cell)))
                       (set-car! cell #f)
                       (cons (lambda () (set-car! cell (call))) (jobs (cdr cell)))))))
    results))

(define (n-par-for-each count procedure first . others)
  "As for-each, but in up to COUNT threads."
  (share-out "n-par-for-each" count (calls-of procedure (cons first others))))

(define (n-for-each-par-map count consumer procedure first . others)
  "Call CONSUMER with each result of n-par-map in order, one at a time, as soon as it is there."
  (let* ((calls (calls-of procedure (cons first others)))
         (boxes (map (lambda (call) (make-undefined-variable)) calls))
         (unconsumed boxes)
         (mutex (make-mutex)))
    (define (consume!)
      (when (and (pair? unconsumed) (variable-bound? (car unconsumed)))
        (let ((result (variable-ref (car unconsumed))))
          (set! unconsumed (cdr unconsumed))
          (consumer result)
          (consume!))))
    (share-out "n-for-each-par-map" count
               (map (lambda (call box)
                      (lambda ()
                        (variable-set! box (call))
                        (with-mutex mutex (consume!))))
                    calls boxes))))

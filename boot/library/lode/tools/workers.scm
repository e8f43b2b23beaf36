;;; Spreads numbered jobs over processes, one for each core.
(define-module (lode tools workers)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (current-processor-count))
  #:export (run-jobs
            call-in-child))

;; ERRORS is a file that takes the worker's standard error, so that jobs' messages do not mix.
(define-record-type <worker>
  (make-worker process orders replies errors job)
  worker?
  (process worker-process)
  (orders worker-orders)
  (replies worker-replies)
  (errors worker-errors)
  (job worker-job set-worker-job!))

(define (fork-to thunk)
  "Return the number of a new process, which calls THUNK and succeeds if that returns true."
  (flush-all-ports)
  (let ((child (primitive-fork)))
    (when (zero? child)
      (let ((succeeded? (false-if-exception (thunk))))
        (false-if-exception (flush-all-ports))
        (primitive-_exit (if succeeded? 0 1))))
    child))

(define (send datum port)
  (write datum port)
  (force-output port))

(define (serve orders replies perform)
  (match (read orders)
    ((job again?)
     (call-with-values (lambda () (perform job again?))
       (lambda (result fit-for-more?)
         (flush-all-ports)
         (send (list result fit-for-more?) replies)
         (when fit-for-more? (serve orders replies perform)))))
    (_ #t)))

(define (private-pipe)
  (let ((ends (pipe)))
    (fcntl (car ends) F_SETFD FD_CLOEXEC)
    (fcntl (cdr ends) F_SETFD FD_CLOEXEC)
    ends))

(define* (call-in-child thunk #:optional (cut-short noop))
  "Call THUNK in a process of its own, and return whether it gave a true value. If the process ends
inside THUNK, call CUT-SHORT with the status."
  (match (private-pipe)
    ((from-child . to-parent)
     ;; The code that THUNK loads may exit with any status, so a byte shows that THUNK came to its end.
     (let* ((child (fork-to (lambda () (dynamic-wind noop thunk (lambda () (put-u8 to-parent 0))))))
            (status (cdr (waitpid child)))
            (came-to-end? (char-ready? from-child)))
       (close-port from-child)
       (close-port to-parent)
       (unless came-to-end? (cut-short status))
       (and came-to-end? (eqv? (status:exit-val status) 0))))))

(define (worker-ports worker)
  (list (worker-orders worker) (worker-replies worker) (worker-errors worker)))

(define (start-worker perform others)
  (match (list (private-pipe) (private-pipe) (tmpfile))
    (((orders-in . orders-out) (replies-in . replies-out) errors)
     (fcntl errors F_SETFL O_APPEND)
     (let ((process (fork-to (lambda ()
                               (dup2 (fileno errors) 2)
                               (for-each close-port
                                         (cons* orders-out replies-in
                                                (append-map worker-ports others)))
                               (serve orders-in replies-out perform)))))
       (close-port orders-in)
       (close-port replies-out)
       (make-worker process orders-out replies-in errors #f)))))

(define (stop-worker worker)
  (for-each close-port (worker-ports worker))
  (waitpid (worker-process worker)))

(define (take-messages worker)
  (let ((errors (worker-errors worker)))
    (seek errors 0 SEEK_SET)
    (let ((bytes (get-bytevector-all errors)))
      (truncate-file errors 0)
      (if (eof-object? bytes) #vu8() bytes))))

(define (run-jobs prerequisites perform finish)
  "Do as many jobs as PREREQUISITES has elements, each a list of the jobs that must end before it.
A worker process calls (PERFORM job again?), which returns a datum and whether the worker is fit for
more. This process then calls (FINISH job datum messages), with the bytes that the job wrote to the
standard error. A job whose worker dies is tried once again, and after that its datum is #f."
  (define waiting-for (list->vector (map length prerequisites)))
  (define dependents (make-vector (vector-length waiting-for) '()))
  (define jobs (iota (vector-length waiting-for)))
  (define ready (filter (lambda (job) (zero? (vector-ref waiting-for job))) jobs))
  (define retried '())
  (define workers '())
  (define cores (current-processor-count))

  (define (free-worker)
    (or (find (negate worker-job) workers)
        (and (< (length workers) cores)
             (let ((worker (start-worker perform workers)))
               (set! workers (append workers (list worker)))
               worker))))

  (define (hand-out!)
    (let ((worker (and (pair? ready) (free-worker))))
      (when worker
        (set-worker-job! worker (car ready))
        (send (list (car ready) (and (memv (car ready) retried) #t)) (worker-orders worker))
        (set! ready (cdr ready))
        (hand-out!))))

  (define (release! dependent)
    (vector-set! waiting-for dependent (- (vector-ref waiting-for dependent) 1))
    (when (zero? (vector-ref waiting-for dependent))
      (set! ready (cons dependent ready))))

  (define (take-reply! worker)
    (let* ((job (worker-job worker))
           (reply (false-if-exception (read (worker-replies worker))))
           (messages (take-messages worker)))
      (set-worker-job! worker #f)
      (unless (and (pair? reply) (second reply))
        (set! workers (delq worker workers))
        (stop-worker worker))
      (cond ((or (pair? reply) (memv job retried))
             (for-each release! (vector-ref dependents job))
             (finish job (and (pair? reply) (first reply)) messages))
            (else (set! retried (cons job retried))
                  (set! ready (cons job ready))))))

  (for-each (lambda (job earlier)
              (for-each (lambda (other)
                          (vector-set! dependents other (cons job (vector-ref dependents other))))
                        earlier))
            jobs prerequisites)
  (let work ()
    (hand-out!)
    (let ((busy (filter worker-job workers)))
      (unless (null? busy)
        (let ((answered (car (select (map worker-replies busy) '() '()))))
          (for-each (lambda (worker)
                      (when (memq (worker-replies worker) answered) (take-reply! worker)))
                    busy))
        (work))))
  (for-each stop-worker workers))

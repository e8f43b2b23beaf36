;;; Tasks that take turns whenever a suspendable port makes one wait.
(define-module (support scheduler)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 suspendable-ports)
  #:use-module (srfi srfi-1)
  #:export (nonblocking! nonblocking-pipe nonblocking-sockets run-tasks call-suspending
            read-dripped))

(define (nonblocking! port)
  (fcntl port F_SETFL (logior O_NONBLOCK (fcntl port F_GETFL)))
  port)

(define (nonblocking-ends ends)
  (values (nonblocking! (car ends)) (nonblocking! (cdr ends))))

(define (nonblocking-pipe) (nonblocking-ends (pipe)))
(define (nonblocking-sockets) (nonblocking-ends (socketpair AF_UNIX SOCK_STREAM 0)))

(define (with-waiters thunk)
  (lambda ()
    (parameterize ((current-read-waiter (lambda (port) (abort-to-prompt 'task 'read port)))
                   (current-write-waiter (lambda (port) (abort-to-prompt 'task 'write port))))
      (thunk))))

(define (run-tasks . thunks)
  "Run THUNKS until all have returned, and return the list of their results."
  (define results (make-vector (length thunks)))
  (define waiting '())                  ; lists of a direction, a port and a thunk
  (define (run thunk)
    (call-with-prompt 'task thunk
      (lambda (resume direction port)
        (set! waiting (cons (list direction port (lambda () (run resume))) waiting)))))
  (define (ports direction)
    (filter-map (lambda (task) (and (eq? (first task) direction) (second task))) waiting))
  (for-each (lambda (index thunk)
              (run (with-waiters (lambda () (vector-set! results index (thunk))))))
            (iota (length thunks))
            thunks)
  (while (pair? waiting)
    (let* ((ready (select (ports 'read) (ports 'write) '() 20))
           (ready? (lambda (task)
                     (memq (second task)
                           (if (eq? (first task) 'read) (first ready) (second ready)))))
           (woken (filter ready? waiting)))
      (when (null? woken) (error "every task waits:" waiting))
      (set! waiting (remove ready? waiting))
      (for-each (lambda (task) ((third task))) (reverse woken))))
  (vector->list results))

(define (call-suspending thunk meanwhile)
  "Return a list of THUNK's result and how often it waited.  Each time, MEANWHILE is called."
  (define count 0)
  (define (run resume)
    (call-with-prompt 'task resume
      (lambda (rest direction port)
        (set! count (+ count 1))
        (meanwhile)
        (run rest))))
  (let ((result (run (with-waiters thunk))))
    (list result count)))

(define (read-dripped bytes buffering read-from)
  "Call READ-FROM with a pipe that gets one more of BYTES at each wait, and then its end."
  (define-values (in out) (nonblocking-pipe))
  (define source (open-bytevector-input-port bytes))
  (setvbuf in buffering)
  (setvbuf out 'none)
  (call-suspending (lambda () (read-from in))
                   (lambda ()
                     (let ((byte (get-u8 source)))
                       (if (eof-object? byte) (close-port out) (put-u8 out byte))))))

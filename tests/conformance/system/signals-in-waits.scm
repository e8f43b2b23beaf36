;;; A signal's handler runs in every call that waits, whether or not it has SA_RESTART.
(use-modules (support check) (support scratch) (ice-9 textual-ports))

(enter-scratch-folder)
(system* "mkfifo" "fifo")
(define locked (open-output-file "lock"))
(flock locked LOCK_EX)

(define (with-alarms thunk)
  (dynamic-wind (lambda () (setitimer ITIMER_REAL 0 20000 0 20000))
                thunk
                (lambda () (setitimer ITIMER_REAL 0 0 0 0))))

(define (with-pipe procedure)
  (let ((ends (pipe)))
    (setvbuf (cdr ends) 'none)
    (dynamic-wind noop
                  (lambda () (procedure (car ends) (cdr ends)))
                  (lambda () (close-port (cdr ends)) (close-port (car ends))))))

(define (forever wait) (wait) (forever wait))

(define (check-each-wait flags)
  (define is-armed #f)
  (define-syntax-rule (check-broken-into wait)
    (check-error (with-alarms (lambda () (set! is-armed #t) wait)) 'alarm))
  (sigaction SIGALRM (lambda (signal) (when is-armed (set! is-armed #f) (throw 'alarm))) flags)
  (with-pipe (lambda (in out) (check-broken-into (read-char in))))
  (with-pipe (lambda (in out) (check-broken-into (display (make-string 1000000 #\a) out))))
  (with-pipe (lambda (in out) (check-broken-into (forever (lambda () (write-char #\a out))))))
  (with-pipe (lambda (in out) (check-broken-into (select (list in) '() '()))))
  (check-broken-into (sleep 1000))
  (check-broken-into (pause))
  (check-broken-into (open-input-file "fifo"))
  (check-broken-into (primitive-load "fifo"))
  (check-broken-into (flock (open-input-file "lock") LOCK_EX))
  (with-pipe (lambda (in out)
               (fcntl out F_SETFD FD_CLOEXEC)
               (check-broken-into (system (simple-format #f "read line < /dev/fd/~a" (fileno in))))
               (check-broken-into (waitpid WAIT_ANY))))
  (check (status:exit-val (cdr (waitpid WAIT_ANY))) 1))

(check-each-wait 0)
(check-each-wait SA_RESTART)

;; After a handler that returns, a write goes on where it was.
(define (text-of-length count)
  (string-tabulate (lambda (n) (integer->char (+ 97 (modulo n 23)))) count))
(let* ((ends (pipe))
       (child (primitive-fork))
       (text (text-of-length 300000)))
  (when (zero? child)
    (close-port (cdr ends))
    (call-with-input-file "fifo" read-char) ; until the parent's handler has run
    (primitive-_exit (equal? (string-delete #\! (get-string-all (car ends))) text)))
  (sigaction SIGALRM (lambda (signal)
                       (when (null? (cadr (select '() (list (cdr ends)) '() 0)))
                         (sigaction SIGALRM SIG_IGN)
                         (display "!!!!" (cdr ends))
                         (close-port (open-output-file "fifo")))))
  (with-alarms (lambda () (string-for-each (lambda (c) (write-char c (cdr ends))) text)))
  (close-port (cdr ends))
  (check (cdr (waitpid child)) 0))

(check (status:term-sig (system "kill -TERM $$")) SIGTERM)
(check (status:exit-val (system "kill -INT $PPID; exit 3")) 3)
(sigaction SIGCHLD (lambda (signal) (false-if-exception (waitpid WAIT_ANY WNOHANG))))
(check (map (lambda (n) (status:exit-val (system "exit 5"))) (iota 5)) '(5 5 5 5 5))

(finish)

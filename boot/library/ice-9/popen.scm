;;; Ports to and from child processes.
(define-module (ice-9 popen)
  #:use-module ((lode internal) #:select (%spawn %join-ports))
  #:export (open-pipe* open-pipe open-input-pipe open-output-pipe open-input-output-pipe
            close-pipe pipeline port/pid-table))

(define port/pid-table (make-weak-key-hash-table))

(define (spawn-with-pipes commands input? output?)
  "Start COMMANDS, each reading the output of the one before.  Return a port from the last if
OUTPUT?, a port to the first if INPUT?, and their ids.  The other ends are the current ports."
  (let ((feed (and input? (pipe))))
    (let loop ((commands commands) (source (and feed (car feed))) (ids '()))
      (if (null? commands)
          (values source (and feed (cdr feed)) (reverse ids))
          (let* ((ends (and (or output? (pair? (cdr commands))) (pipe)))
                 (id (%spawn (car commands)
                             (or source (current-input-port))
                             (if ends (cdr ends) (current-output-port)))))
            (when source (close-port source))
            (when ends (close-port (cdr ends)))
            (loop (cdr commands) (and ends (car ends)) (cons id ids)))))))

(define (join-ports from to)
  (let ((port (%join-ports from to)))
    (set-port-encoding! port (port-encoding from))
    port))

;; Not exported, as in Guile, where programs reach it with @@.
(define (open-process mode program . arguments)
  "Run PROGRAM with ARGUMENTS.  Return a port from it if MODE reads, a port to it if MODE writes,
and its process id.  A port that MODE does not ask for is #f."
  (let ((reads? (string-index mode (char-set #\r #\+)))
        (writes? (string-index mode (char-set #\w #\a #\+))))
    (call-with-values (lambda () (spawn-with-pipes (list (cons program arguments)) writes? reads?))
      (lambda (from to ids)
        ;; A child that is waiting for its input gets it without force-output.
        (when to (setvbuf to 'none))
        (values from to (car ids))))))

(define (open-pipe* mode program . arguments)
  "Run PROGRAM with ARGUMENTS, and return a port that reads its output, writes its input or does
both, as MODE says: OPEN_READ, OPEN_WRITE or OPEN_BOTH."
  (unless (string-index mode (char-set #\r #\w #\a #\+))
    (scm-error 'out-of-range "open-pipe*" "Value out of range: ~S" (list mode) (list mode)))
  (call-with-values (lambda () (apply open-process mode program arguments))
    (lambda (from to id)
      (let ((port (if (and from to) (join-ports from to) (or from to))))
        (when to (setvbuf port 'none))
        (hashq-set! port/pid-table port id)
        port))))

(define (open-pipe command mode)
  "Like open-pipe*, for a COMMAND of the shell."
  (open-pipe* mode "/bin/sh" "-c" command))

(define (open-input-pipe command)
  "Return a port that reads the output of the shell's COMMAND."
  (open-pipe command OPEN_READ))

(define (open-output-pipe command)
  "Return a port that writes the input of the shell's COMMAND."
  (open-pipe command OPEN_WRITE))

(define (open-input-output-pipe command)
  "Return a port that writes the input of the shell's COMMAND and reads its output."
  (open-pipe command OPEN_BOTH))

(define (close-pipe port)
  "Close PORT, wait for its process, and return the status as waitpid does."
  (let ((id (or (hashq-ref port/pid-table port)
                (error "close-pipe: pipe not created by (ice-9 popen)"))))
    (hashq-remove! port/pid-table port)
    (close-port port)
    (cdr (waitpid id))))

(define (pipeline commands)
  "Run COMMANDS, each a list of a program and its arguments, as a pipeline.  Return a port from
its end, a port to its start, and the list of the process ids."
  (spawn-with-pipes commands #t #t))

;;; A REPL's input when it is a socket.  A web page can make a browser send text to a local port, so
;;; nothing is evaluated from a client that opens as a browser would.
(define-module (lode repl connection)
  #:use-module (ice-9 rdelim)
  #:export (connection? guarded-line-reader current-server-log))

;; Where a refusal is noted, if not on the warning port.
(define current-server-log (make-parameter #f))

(define (connection? port)
  "Return true if PORT is a socket.  The standard input is none, as some programs pipe through one."
  (and (file-port? port)
       (positive? (fileno port))
       (eq? (stat:type (stat port)) 'socket)))

(define method-characters
  (char-set-union (char-set-intersection char-set:letter+digit char-set:ascii)
                  (string->char-set "!#$%&'*+-.^_`|~")))

(define tls-handshake (string (integer->char 22)))

(define (opens-http? line)
  (let ((words (string-tokenize line (char-set-complement char-set:whitespace))))
    (or (string-prefix? tls-handshake line)
        (and (>= (length words) 2)
             (string-every method-characters (car words))
             (or (string-prefix-ci? "HTTP/" (car (last-pair words)))
                 ;; The oldest requests have no version.
                 (and (string-every char-set:upper-case (car words))
                      (string-prefix? "/" (cadr words))))))))

(define (refuse)
  (let ((log (or (current-server-log) (current-warning-port))))
    (false-if-exception
     (begin (display "lode: dropped a connection to the REPL that opened like an HTTP request\n" log)
            (force-output log))))
  the-eof-object)

(define (guarded-line-reader port)
  "Return a thunk that reads a line from PORT.  If the first that is not blank opens an HTTP request,
it gives only the end of the input."
  (let ((state 'opening))
    (lambda ()
      (let ((line (if (eq? state 'refused) the-eof-object (read-line port))))
        (cond ((or (eof-object? line) (eq? state 'open) (string-every char-set:whitespace line)) line)
              ((opens-http? line) (set! state 'refused) (refuse))
              (else (set! state 'open) line))))))

;;; What the switch --listen does.
(define-module (lode repl listen)
  #:use-module (system repl server)
  #:export (listen-at))

(define (listen-at place)
  "Serve REPLs in the background at PLACE: the text of a port, an absolute file name, or #f for the
default port.  For port 0, say which one the system chose."
  (let* ((port (and place (string->number place)))
         (server (cond (port (make-tcp-server-socket #:port port))
                       (place (make-unix-domain-server-socket #:path place))
                       (else (make-tcp-server-socket)))))
    (spawn-server server)
    (when (eqv? port 0)
      (simple-format (current-error-port) "lode: listening on port ~a~%"
                     (sockaddr:port (getsockname server)))
      (force-output (current-error-port)))))

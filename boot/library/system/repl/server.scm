;;; Serving REPLs from a running program, each client in a thread.  See docs/repl-server.md.
(define-module (system repl server)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (ice-9 threads)
  #:use-module (rnrs bytevectors)
  #:use-module ((lode repl) #:select (greet))
  #:use-module (lode repl connection)
  #:use-module (lode repl endpoints)
  #:use-module (lode repl sockets)
  #:use-module (system repl repl)
  ;; Loading these at their first use would change the load path under the running program.
  #:use-module ((ice-9 pretty-print) #:select ())
  #:use-module ((lode report) #:select ())
  #:use-module ((lode internal) #:select (%send-quietly))
  #:re-export (make-tcp-server-socket make-unix-domain-server-socket)
  #:export (run-server spawn-server stop-server-and-clients!))

(define pause-after-failure 100000)     ; microseconds

;; Writing to the socket's own port would end the process by SIGPIPE once the client has gone.
(define (open-client-output client)
  (define (write! source start count)
    (let ((bytes (make-bytevector count)))
      (bytevector-copy! source start bytes 0 count)
      (or (false-if-exception (%send-quietly (endpoint-socket client) bytes))
          (begin (stop-endpoint! client) count))))
  (let ((port (make-custom-binary-output-port "client" write! #f #f #f)))
    (set-port-encoding! port "UTF-8")
    (setvbuf port 'line)
    port))

(define (serve-client client)
  (let ((input (endpoint-socket client))
        (output (open-client-output client)))
    (setvbuf input 'block)
    (set-port-encoding! input "UTF-8")
    (set-port-conversion-strategy! input 'substitute)
    (unless (= (sockaddr:fam (getsockname input)) AF_UNIX)
      (setsockopt input IPPROTO_TCP TCP_NODELAY 1))
    (parameterize ((current-server-log (or (current-server-log) (current-warning-port)))
                   (current-input-port input)
                   (current-output-port output)
                   (current-error-port output)
                   (current-warning-port output))
      (with-fluids ((*repl-stack* '()))
        (greet ",q")
        (start-repl)
        (force-output output)))))

(define (admit-client server)
  (match (accept (endpoint-socket server) SOCK_CLOEXEC)
    (#f (select (list (endpoint-socket server)) '() '())) ; the socket does not block
    ((socket . _)
     (let ((client (open-endpoint socket server)))
       (with-throw-handler #t
         (lambda ()
           (call-with-new-thread
            (lambda () (call-with-endpoint client (lambda () (serve-client client))))))
         (lambda _ (call-with-endpoint client noop)))))))

(define (serve server)
  (define socket (endpoint-socket server))
  (call-with-endpoint server
    (lambda ()
      (until-closed socket
        (lambda ()
          (catch 'system-error
            (lambda () (admit-client server))
            ;; Such as a lack of descriptors or threads, which passes as clients leave.
            (lambda _ (usleep pause-after-failure))))))))

(define (until-closed port thunk)
  (unless (port-closed? port)
    (thunk)
    (until-closed port thunk)))

(define* (run-server #:optional (socket (make-tcp-server-socket)))
  "Serve a REPL to each client that connects to the bound SOCKET, until the server is stopped."
  (listen-privately "run-server" socket)
  (serve (open-endpoint socket #f)))

(define* (spawn-server #:optional (socket (make-tcp-server-socket)))
  "Like `run-server', but in a new thread, which is returned.  Clients can connect at once."
  (listen-privately "spawn-server" socket)
  (let ((server (open-endpoint socket #f)))
    (call-with-new-thread (lambda () (serve server)))))

(define (stop-server-and-clients!)
  "Close the socket of every server and every client, and unwind what the clients are evaluating."
  (stop-all-endpoints!))

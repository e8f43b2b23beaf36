;;; The sockets of servers and of their clients.  One thread uses each, and any thread can stop it.
(define-module (lode repl endpoints)
  #:use-module (ice-9 threads)
  #:use-module (srfi srfi-9)
  #:export (open-endpoint endpoint-socket call-with-endpoint stop-endpoint! stop-all-endpoints!))

(define-record-type <endpoint>
  (make-endpoint socket stopped? thread)
  endpoint?
  (socket endpoint-socket)
  (stopped? stopped? set-stopped?!)
  (thread endpoint-thread set-endpoint-thread!)) ; while it is in use

(define endpoints '())
(define lock (make-mutex 'recursive))

(define-syntax-rule (exclusively body ...)
  (call-with-blocked-asyncs (lambda () (with-mutex lock body ...))))

(define (open-endpoint socket parent)
  "Return an endpoint for SOCKET.  If PARENT is an endpoint that has been stopped, so is this one."
  (exclusively
   (let ((endpoint (make-endpoint socket (and parent (stopped? parent)) #f)))
     (set! endpoints (cons endpoint endpoints))
     endpoint)))

;; It is left by a prompt, and not by an exception, which the code that is running might catch.
(define (call-with-endpoint endpoint thunk)
  "Call THUNK until it returns or ENDPOINT is stopped, and then close the socket."
  (call-with-prompt endpoint
    (lambda ()
      (dynamic-wind
        (lambda () (exclusively (set-endpoint-thread! endpoint (current-thread))))
        (lambda () (unless (stopped? endpoint) (thunk)))
        (lambda ()
          (exclusively
           (set-endpoint-thread! endpoint #f)
           (set-stopped?! endpoint #t)
           (set! endpoints (delq endpoint endpoints))
           (close-port (endpoint-socket endpoint))))))
    (const *unspecified*)))

(define (stop-endpoint! endpoint)
  "Cut ENDPOINT off at once, and have its thread leave `call-with-endpoint'."
  (exclusively
   (unless (stopped? endpoint)
     (set-stopped?! endpoint #t)
     (when (endpoint-thread endpoint)
       (system-async-mark (lambda () (when (endpoint-thread endpoint) (abort-to-prompt endpoint)))
                          (endpoint-thread endpoint)))
     (false-if-exception (shutdown (endpoint-socket endpoint) 2)))))

(define (stop-all-endpoints!)
  "Stop every endpoint."
  (exclusively (for-each stop-endpoint! endpoints)))

;;; The sockets on which REPLs are served.  A client can do all that the program can, so none is
;;; reachable from another machine, and a socket's file is for its owner alone.
(define-module (lode repl sockets)
  #:use-module (ice-9 match)
  #:export (make-tcp-server-socket make-unix-domain-server-socket listen-privately))

(define owner-only #o600)
(define backlog 16)
(define ipv6-loopback 1)

(define (refuse who place)
  (scm-error 'misc-error who
             "a REPL is served only on the loopback address or a socket's file, not on ~A"
             (list place) #f))

(define (check-loopback who family address)
  (unless (if (= family AF_INET) (= (ash address -24) 127) (= address ipv6-loopback))
    (refuse who (inet-ntop family address))))

(define (bound-socket who family place bind!)
  "Return a new socket of FAMILY after passing it to BIND!.  If that fails, the error names PLACE."
  (let ((server (socket family (logior SOCK_STREAM SOCK_CLOEXEC) 0)))
    (catch #t
      (lambda () (bind! server) server)
      (lambda error
        (close-port server)
        (match (system-error-errno error)
          (#f (apply throw error))
          (code (scm-error 'system-error who "cannot listen on ~A: ~A" (list place (strerror code))
                           (list code))))))))

(define* (make-tcp-server-socket #:key host
                                 (addr (cond ((member host '(#f "localhost")) INADDR_LOOPBACK)
                                             (else (inet-pton AF_INET host))))
                                 (port 37146))
  "Return a socket that is bound to PORT at the number ADDR, or at HOST, which is an address as text.
It must be a loopback address, as the default is."
  (check-loopback "make-tcp-server-socket" AF_INET addr)
  (bound-socket "make-tcp-server-socket" AF_INET (simple-format #f "port ~a" port)
                (lambda (server)
                  (setsockopt server SOL_SOCKET SO_REUSEADDR 1)
                  (bind server AF_INET addr port))))

(define (abandoned-socket? path)
  "Return true if PATH is a socket of this user's that nothing listens on."
  (let ((status (false-if-exception (lstat path))))
    (and status (eq? (stat:type status) 'socket) (= (stat:uid status) (geteuid))
         (call-with-port (socket AF_UNIX (logior SOCK_STREAM SOCK_NONBLOCK) 0)
           (lambda (probe)
             (catch 'system-error
               (lambda () (connect probe AF_UNIX path) #f)
               (lambda error (= (system-error-errno error) ECONNREFUSED))))))))

(define (file-name? path)
  (and (string? path) (not (string-null? path)) (not (string-index path #\nul))))

(define* (make-unix-domain-server-socket #:key (path "/tmp/guile-socket"))
  "Return a socket that is bound to the file PATH, which only its owner can open.  It replaces a
socket that an earlier run left there."
  (unless (file-name? path)
    (refuse "make-unix-domain-server-socket" (object->string path)))
  (bound-socket "make-unix-domain-server-socket" AF_UNIX path
                (lambda (server)
                  (when (abandoned-socket? path) (delete-file path))
                  (chmod server owner-only) ; the file is made with the mode of the socket
                  (bind server AF_UNIX path))))

(define (listen-privately who server)
  "Have the bound socket SERVER listen, once its file is for its owner alone.  If it is neither a file
nor on the loopback address, raise an error from WHO."
  (let* ((address (getsockname server))
         (family (sockaddr:fam address)))
    (cond ((memv family (list AF_INET AF_INET6)) (check-loopback who family (sockaddr:addr address)))
          ((not (and (= family AF_UNIX) (file-name? (sockaddr:path address))))
           (refuse who "a socket with no file"))
          ((not (= (stat:perms (stat server)) owner-only))
           (chmod (sockaddr:path address) owner-only))))
  (listen server backlog))

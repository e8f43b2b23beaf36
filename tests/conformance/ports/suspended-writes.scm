(use-modules (support check) (support scheduler) (ice-9 binary-ports) (ice-9 rdelim)
             (ice-9 suspendable-ports) (ice-9 textual-ports) (rnrs bytevectors) (srfi srfi-1))

(install-suspendable-ports!)

;; Far more than a pipe or a socket holds.
(define text (string-tabulate (lambda (index) (string-ref "abλ€\n😀z" (modulo index 7))) 400000))
(define bytes (string->utf8 text))

(define (arrives? make-ends buffering write-to expected)
  (define-values (in out) (make-ends))
  (setvbuf out buffering)
  (equal? (second (run-tasks (lambda () (call-with-port out write-to))
                             (lambda () (get-bytevector-all in))))
          expected))

(for-each
 (lambda (make-ends)
   (for-each
    (lambda (buffering)
      (check (arrives? make-ends buffering (lambda (out) (put-bytevector out bytes)) bytes) #t)
      (check (arrives? make-ends buffering (lambda (out) (put-string out text 3 300000))
                       (string->utf8 (substring text 3 300003)))
             #t))
    '(none line block)))
 (list nonblocking-pipe nonblocking-sockets))
(check (arrives? nonblocking-pipe 'block
                 (lambda (out) (string-for-each (lambda (c) (put-char out c)) text 0 70000))
                 (string->utf8 (string-take text 70000)))
       #t)

;;; Each of these waits for a full pipe, and its byte comes last.
(define (after-full-pipe buffering operation)
  (define-values (in out) (nonblocking-pipe))
  (setvbuf out 'none)
  (call-with-prompt 'full
    (lambda ()
      (parameterize ((current-write-waiter (lambda (port) (abort-to-prompt 'full))))
        (put-bytevector out (make-bytevector 2000000 0))))
    noop)
  (setvbuf out buffering)
  (let ((outcome (call-suspending (lambda () (operation out) (port-closed? out))
                                  (lambda () (while (char-ready? in) (get-bytevector-some in))))))
    (close-port out)
    (append outcome (list (get-bytevector-all in)))))

(check (after-full-pipe 'none (lambda (out) (put-u8 out 7))) '(#f 1 #vu8(7)))
(check (after-full-pipe 'none (lambda (out) (put-char out #\λ))) '(#f 1 #vu8(#xce #xbb)))
(check (after-full-pipe 'line (lambda (out) (put-string out "a\n"))) '(#f 1 #vu8(97 10)))
(check (after-full-pipe 'block (lambda (out) (display "a" out) (force-output out)))
       '(#f 1 #vu8(97)))
(check (after-full-pipe 'block (lambda (out) (put-u8 out 7) (close-port out))) '(#t 1 #vu8(7)))
(check (after-full-pipe 'block (lambda (out) (put-u8 out 7) (close-output-port out)))
       '(#t 1 #vu8(7)))
;; A write that is never resumed leaves nothing for closing to wait for.
(check (list-head (after-full-pipe 'block close-port) 2) '(#t 0))

;;; The text before a character that cannot be encoded is not lost.
(let ((ascii (make-string 300000 #\a)))
  (check (arrives? nonblocking-pipe 'block
                   (lambda (out)
                     (set-port-encoding! out "ISO-8859-1")
                     (set-port-conversion-strategy! out 'error)
                     (catch 'encoding-error
                       (lambda () (put-string out (string-append ascii "λ")))
                       (lambda _ (put-string out "!"))))
                   (string->utf8 (string-append ascii "!")))
         #t))

;;; A reader that leaves makes the write fail, and the port closes all the same.
(sigaction SIGPIPE SIG_IGN)
(define (errno-of thunk)
  (catch 'system-error thunk (lambda error (system-error-errno error))))
(let ()
  (define-values (in out) (nonblocking-pipe))
  (check (errno-of (lambda ()
                     (call-suspending (lambda () (put-bytevector out bytes))
                                      (lambda () (close-port in)))))
         EPIPE)
  (put-u8 out 1)
  (check (list (errno-of (lambda () (close-port out))) (port-closed? out) (close-port out))
         (list EPIPE #t #f)))

(let ((out (cdr (pipe))))
  (check (catch 'out-of-range (lambda () (put-string out "abc" 2 2)) (lambda (key who . _) who))
         "put-string")
  (check-error (put-string out "abc" 0 1 2) 'wrong-number-of-args))

;;; One task writes to a buffered socket while another reads its echo from the same port.
(let ()
  (define-values (near far) (nonblocking-sockets))
  (define lines (map (lambda (n) (make-string (modulo (* n 37) 900) #\λ)) (iota 1500)))
  (define (read-lines port)
    (let ((line (read-line port)))
      (if (eof-object? line) '() (cons line (read-lines port)))))
  (setvbuf near 'block)
  (setvbuf far 'block)
  (check (equal? lines
                 (first (run-tasks
                         (lambda () (read-lines near))
                         (lambda ()
                           (for-each (lambda (line)
                                       (put-string near line)
                                       (put-char near #\newline))
                                     lines)
                           (force-output near)
                           (shutdown near 1))
                         (lambda ()
                           (do ((piece (get-bytevector-some far) (get-bytevector-some far)))
                               ((eof-object? piece) (close-port far))
                             (put-bytevector far piece))))))
         #t))

;;; A server and its clients on the loopback address.
(define (new-socket) (nonblocking! (socket AF_INET SOCK_STREAM 0)))
(let ((server (new-socket)))
  (define (serve)
    (call-with-port (car (accept server SOCK_NONBLOCK))
      (lambda (client) (put-string client (number->string (apply + (read client)))))))
  (define (ask question)
    (lambda ()
      (call-with-port (new-socket)
        (lambda (port)
          (connect port (getsockname server))
          (put-string port question)
          (get-string-all port)))))
  (bind server AF_INET INADDR_LOOPBACK 0)
  (check (run-tasks (lambda () (errno-of (ask "()")))) (list ECONNREFUSED))
  (listen server 2)
  (check (cddr (run-tasks serve serve (ask "(1 2)") (ask "(3 4)"))) '("3" "7")))

(finish)

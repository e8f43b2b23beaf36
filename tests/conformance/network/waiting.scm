;;; A signal's handler runs in each call that waits on a socket, and the call then goes on.
(use-modules (support check) (support scratch) (ice-9 poll) (rnrs bytevectors))

(enter-scratch-folder)

(define (with-ticks handler thunk)
  (sigaction SIGALRM (lambda (signal) (handler)) SA_RESTART)
  (dynamic-wind (lambda () (setitimer ITIMER_REAL 0 10000 0 10000))
                thunk
                (lambda () (setitimer ITIMER_REAL 0 0 0 0) (sigaction SIGALRM SIG_IGN))))

;; Does DEED once, from a handler, while EXPRESSION waits.
(define-syntax-rule (helped-by deed expression)
  (let ((is-done #f))
    (with-ticks (lambda () (unless is-done (set! is-done #t) deed))
                (lambda () expression))))

(define (unix-socket) (socket PF_UNIX SOCK_STREAM 0))
(define server (unix-socket))
(bind server AF_UNIX "server")
(listen server 0)

(check (port? (car (helped-by (connect (unix-socket) AF_UNIX "server") (accept server)))) #t)
(check-error (helped-by (throw 'alarm) (accept server)) 'alarm)

;; The first connection fills the queue.
(connect (unix-socket) AF_UNIX "server")
(check (helped-by (accept server) (connect (unix-socket) AF_UNIX "server")) #t)
(let ((client (unix-socket)))
  (check-error (helped-by (throw 'alarm) (connect client AF_UNIX "server")) 'alarm)
  (check (logtest O_NONBLOCK (fcntl client F_GETFL)) #f))

(define ends (socketpair PF_UNIX SOCK_STREAM 0))
(define buffer (make-bytevector 1000000))

(check (helped-by (send (car ends) #vu8(1 2)) (recv! (cdr ends) buffer)) 2)

(define (drain!)
  (if (null? (car (select (list (cdr ends)) '() '() 0)))
      0
      (let ((count (recv! (cdr ends) buffer)))
        (+ count (drain!)))))

(define (check-sends-all size thunk)
  (let ((received 0))
    (check (with-ticks (lambda () (set! received (+ (drain!) received))) thunk) size)
    (check (+ (drain!) received) size)))

(check-sends-all 1000000 (lambda () (send (car ends) (make-bytevector 1000000))))
(call-with-output-file "large" (lambda (port) (truncate-file port 1000000)))
(check-sends-all 1000000 (lambda () (sendfile (car ends) (open-input-file "large") 1000000)))

(let ((set (make-empty-poll-set)))
  (poll-set-add! set (cdr ends) POLLIN)
  (check (with-ticks noop (lambda () (poll set 50))) 0)
  (check (helped-by (send (car ends) #vu8(1)) (poll set)) 1)
  (drain!))

(check (catch #t
         (lambda () (helped-by (close-port (cdr ends)) (recv! (cdr ends) buffer)))
         (lambda (key . _) (and (memq key '(system-error wrong-type-arg)) 'refused)))
       'refused)

(finish)

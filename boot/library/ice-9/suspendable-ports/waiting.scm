;;; The waiters, and the loops that call them until a primitive can do its work without waiting.
(define-module (ice-9 suspendable-ports waiting)
  #:use-module ((ice-9 poll) #:select (POLLIN POLLOUT))
  #:use-module ((lode internal)
                #:select (%gather-bytes %gather-text %poll %port-may-wait? %read-or-give-up
                          %write-past-buffer bytevector-length call-with-escape-continuation
                          unget-bytevector))
  #:export (current-read-waiter current-write-waiter
            await-bytes await-text await-connection read-with-retries write-refused))

;; By the descriptor, since a port with half a character in its buffer counts as ready.
(define (happens? port event milliseconds)
  (positive? (car (%poll (list (fileno port)) (list event) milliseconds))))

(define (default-read-waiter port) (happens? port POLLIN -1))
(define (default-write-waiter port) (happens? port POLLOUT -1))

(define current-read-waiter (make-parameter default-read-waiter))
(define current-write-waiter (make-parameter default-write-waiter))

(define (gather-rest port count gather first-taken)
  "Wait and call GATHER with what is missing of COUNT until it returns #f.  Then put back into PORT
all that was taken out."
  (let loop ((taken first-taken) (count count) (pieces '()))
    (if taken
        (let ((missing (or (eq? count #t) (- count (cdr taken)))))
          ((current-read-waiter) port)
          (loop (gather missing) missing (cons (car taken) pieces)))
        (for-each (lambda (piece) (unget-bytevector port piece)) pieces))))

(define (await-bytes port count)
  "Return when PORT has COUNT bytes in its buffer, or its end.  A COUNT of #t asks for the end."
  (let ((taken (%gather-bytes port count)))
    (when taken
      (gather-rest port count (lambda (missing) (%gather-bytes port missing)) taken))))

(define (await-text port count delimiters)
  "Like `await-bytes' for COUNT characters, but one of the string DELIMITERS is enough."
  (let ((taken (%gather-text port count delimiters)))
    (when taken
      (gather-rest port count (lambda (missing) (%gather-text port missing delimiters)) taken))))

(define (read-with-retries read port)
  "Call the primitive READ with PORT, and after each wait again from the same place."
  (define (attempt)
    (call-with-escape-continuation
     (lambda (escape)
       (values (%read-or-give-up port read (lambda (bytes) (escape #f bytes))) #f))))
  (await-text port 1 "")
  (if (%port-may-wait? port)
      (let retry ()
        (call-with-values attempt
          (lambda (datum bytes)
            (cond (bytes ((current-read-waiter) port)
                         (unget-bytevector port bytes)
                         (retry))
                  (else datum)))))
      (read port)))

(define (write-refused port bytes)
  "Write BYTES, for which the descriptor of PORT had no room."
  (let loop ((start 0))
    (when (< start (bytevector-length bytes))
      ((current-write-waiter) port)
      (loop (%write-past-buffer port bytes start)))))

(define (await-connection socket)
  "Return when the connection that SOCKET has begun is made, or raise its error."
  ((current-write-waiter) socket)
  (if (happens? socket POLLOUT 0)
      (let ((code (getsockopt socket SOL_SOCKET SO_ERROR)))
        (unless (zero? code)
          (scm-error 'system-error "connect" "~A" (list (strerror code)) (list code))))
      (await-connection socket)))

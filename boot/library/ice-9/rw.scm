;;; Reading and writing blocks of bytes, each held as one character of a string.
(define-module (ice-9 rw)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 iconv)
  #:use-module ((lode internal) #:select (%write-past-buffer))
  #:use-module (rnrs bytevectors)
  #:export (read-string!/partial write-string/partial))

(define (call-with-unbuffered source mode procedure)
  "Call PROCEDURE with SOURCE, a port, or with a port on the descriptor SOURCE."
  (if (port? source)
      (procedure source)
      (call-with-port (dup->port source (string-append mode "0")) procedure)))

(define (nonblocking? port)
  (and (file-port? port) (logtest O_NONBLOCK (fcntl port F_GETFL))))

(define* (read-string!/partial string #:optional (source (current-input-port))
                               (start 0) (end (string-length string)))
  "Read the bytes that SOURCE, a port or descriptor, has ready into STRING, from START up to END.
Return the count, or #f at the end of input.  With O_NONBLOCK the count may be 0."
  (let* ((room (string-length (substring string start end)))
         (bytes (make-bytevector room)))
    (define (read-ready port)
      (let loop ((count 0))
        (let ((more (if (and (< count room)
                             (or (char-ready? port) (and (zero? count) (not (nonblocking? port)))))
                        (get-bytevector-some! port bytes count (- room count))
                        0)))
          (cond ((eof-object? more) (and (positive? count) count))
                ((zero? more) count)
                (else (loop (+ count more)))))))
    (let ((count (call-with-unbuffered source "r" read-ready)))
      (when count
        (string-copy! string start (bytevector->string bytes "ISO-8859-1") 0 count))
      count)))

(define* (write-string/partial string #:optional (target (current-output-port))
                               (start 0) (end (string-length string)))
  "Write STRING, from START up to END, to a port or descriptor at once.  Return the count.
With O_NONBLOCK only what fits is written."
  (let ((bytes (string->bytevector (substring string start end) "ISO-8859-1")))
    (call-with-unbuffered target "w"
                          (lambda (port)
                            (cond ((nonblocking? port)
                                   (force-output port)
                                   (%write-past-buffer port bytes 0))
                                  (else (put-bytevector port bytes)
                                        (force-output port)
                                        (- end start)))))))

(use-modules (support check) (ice-9 binary-ports) (ice-9 rdelim) (rnrs bytevectors))

(define eof (eof-object))

(let ((port (open-bytevector-input-port #vu8(1 2 3 4 5 6)))
      (target (make-bytevector 4 0)))
  (check (lookahead-u8 port) 1)
  (check (get-u8 port) 1)
  (check (get-bytevector-n port 2) #vu8(2 3))
  (unget-bytevector port #vu8(7 8 9) 1)
  (check (get-bytevector-n! port target 1 3) 3)
  (check target #vu8(0 8 9 4))
  (check (get-bytevector-some port) #vu8(5 6))
  (check (get-bytevector-n port 0) #vu8())
  (check (list (get-u8 port) (get-bytevector-n port 1) (get-bytevector-all port)) (list eof eof eof))
  (check-error (get-bytevector-n! port target 3 2) 'out-of-range))

(define large (u8-list->bytevector (map (lambda (n) (modulo n 251)) (iota 20000))))
(check (call-with-input-bytevector large get-bytevector-all) large)
(check (get-bytevector-n (open-bytevector-input-port large) 30000) large)
(check (call-with-output-bytevector (lambda (port) (put-bytevector port large))) large)

(call-with-values open-bytevector-output-port
  (lambda (port take)
    (put-u8 port 1)
    (put-bytevector port #vu8(2 3 4 5) 1 2)
    (check (take) #vu8(1 3 4))
    (display "é" port)
    (check (take) #vu8(233))
    (check-error (put-u8 port 256) 'out-of-range)
    (check-error (put-bytevector port #vu8(1) 0 2) 'out-of-range)))

;; A source that gives one byte at a time, and can be moved.
(let* ((at 0)
       (closed 0)
       (bytes (string->utf8 "aλ\nb"))
       (port (make-custom-binary-input-port
              "source"
              (lambda (target start count)
                (cond ((= at (bytevector-length bytes)) 0)
                      (else (bytevector-copy! bytes at target start 1)
                            (set! at (+ at 1))
                            1)))
              (lambda () at)
              (lambda (position) (set! at position))
              (lambda () (set! closed (+ closed 1))))))
  (set-port-encoding! port "UTF-8")
  (check (read-line port) "aλ")
  (check (peek-char port) #\b)
  (check (ftell port) 4)
  (seek port 1 SEEK_SET)
  (check (read-char port) #\λ)
  (close-port port)
  (close-port port)
  (check closed 1))

;; A sink that takes two bytes at a time.
(let* ((taken '())
       (port (make-custom-binary-output-port
              "sink"
              (lambda (source start count)
                (let ((piece (make-bytevector (min count 2))))
                  (bytevector-copy! source start piece 0 (min count 2))
                  (set! taken (cons piece taken))
                  (min count 2)))
              #f #f #f)))
  (put-bytevector port #vu8(1 2 3))
  (force-output port)
  (check taken '(#vu8(3) #vu8(1 2))))

(define (source read!) (make-custom-binary-input-port "source" read! #f #f #f))
(check-error (get-u8 (source (lambda (bytes start count) (+ count 1)))) 'out-of-range)
(check-error (get-u8 (source (lambda (bytes start count) (throw 'own)))) 'own)
(check-error (source 1) 'wrong-type-arg)

;; An end of input that was peeked at is the one that is read next.
(let* ((answers '(0 1))
       (port (source (lambda (bytes start count)
                       (let ((answer (car answers)))
                         (set! answers (cdr answers))
                         (bytevector-u8-set! bytes start 9)
                         answer)))))
  (check (lookahead-u8 port) eof)
  (check (get-u8 port) eof)
  (check (get-u8 port) 9))

(let* ((written "")
       (unread (string->list "λx"))
       (port (make-soft-port
              (vector (lambda (c) (set! written (string-append written (string c))))
                      (lambda (text) (set! written (string-append written text)))
                      #f
                      (lambda ()
                        (if (null? unread)
                            eof
                            (let ((c (car unread))) (set! unread (cdr unread)) c)))
                      #f)
              "rw")))
  (write '(a "λ") port)
  (force-output port)
  (check written "(a \"λ\")")
  (check (read-line port) "λx"))

(finish)

(use-modules (support check) (support scratch) (support system) (ice-9 textual-ports))

(enter-scratch-folder)
(write-text "digits" "0123456789")

(define* (sent procedure #:optional (mode "w"))
  (write-text "copy" "")
  (let* ((out (open-file "copy" mode))
         (result (procedure out (open-input-file "digits"))))
    (close-port out)
    (list result (call-with-input-file "copy" get-string-all))))

;; The kernel does not copy to a file that is open for appending.
(for-each
 (lambda (mode)
   (check (sent (lambda (out in) (sendfile out in 4)) mode) '(4 "0123"))
   (check (sent (lambda (out in) (sendfile out in 100)) mode) '(10 "0123456789"))
   (check (sent (lambda (out in) (sendfile out in 0)) mode) '(0 ""))
   (check (sent (lambda (out in) (sendfile out in 3 8) (read-char in)) mode) '(#\0 "89"))
   (check (sent (lambda (out in) (sendfile (port->fdes out) (port->fdes in) 2) (read-char in)) mode)
          '(#\2 "01"))
   (check (sent (lambda (out in)
                  (write-char (read-char in) out)
                  (sendfile out in 3)
                  (write-char (read-char in) out)
                  (sendfile out in 100))
                mode)
          '(5 "0123456789")))
 '("w" "a"))

(let ((ends (pipe)))
  (display "from a pipe" (cdr ends))
  (close-port (cdr ends))
  (check (sent (lambda (out in) (sendfile out (car ends) 100))) '(11 "from a pipe")))

(check-error (sent (lambda (out in) (sendfile out in -1))) 'out-of-range)
(check-error (sent (lambda (out in) (sendfile out in 1 -1))) 'out-of-range)
(check-error (sent (lambda (out in) (sendfile (open-output-string) in 1))) 'wrong-type-arg)
(check (errno-of (sent (lambda (out in) (sendfile in out 1)))) EBADF)
(check (errno-of (sent (lambda (out in) (sendfile (car (pipe)) in 1)))) EBADF)

(finish)

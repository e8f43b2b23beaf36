;;; For the tests of system calls.
(define-module (support system)
  #:export (errno-of exit-value-of))

(define-syntax-rule (errno-of expression)
  (catch 'system-error
    (lambda () (list 'returned expression))
    (lambda error (system-error-errno error))))

(define (exit-value-of thunk)
  "Call THUNK in a child process.  Return 0 if it gives true, 1 if false, and 2 if it raises."
  (flush-all-ports)
  (let ((child (primitive-fork)))
    (when (zero? child)
      (primitive-_exit (catch #t (lambda () (if (thunk) 0 1)) (const 2))))
    (status:exit-val (cdr (waitpid child)))))

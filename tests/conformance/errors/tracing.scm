;;; call-with-trace prints a program's calls.
(use-modules (support check) (system vm trace))

(define (depth tree) (if (pair? tree) (+ 1 (depth (car tree))) 0))
(define (lines-traced . options)
  (let ((text (with-output-to-string
                (lambda () (apply call-with-trace (lambda () (depth '((leaf)))) options)))))
    (delete "" (string-split text #\newline))))

(check (lines-traced)
       '("trace: (_)" "trace: (depth ((leaf)))" "trace: |  (depth (leaf))"
         "trace: |  |  (depth leaf)" "trace: |  |  => 0" "trace: |  => 1" "trace: => 2"))
(check (list-head (lines-traced #:width 10) 2) '("trace: (_)" "trace: (d…"))
(check (lines-traced #:calls? #f) '())
(with-output-to-string (lambda () (check-values (call-with-trace (lambda () (values 1 2))) 1 2)))
(check-error (lines-traced #:instructions? #t) 'misc-error)
(check-error (lines-traced #:width 0) 'wrong-type-arg)

(finish)

;;; open-process, which gives the two pipes of a child apart.
(use-modules (support check))

(define open-process (@@ (ice-9 popen) open-process))

(call-with-values (lambda () (open-process OPEN_BOTH "head" "-c" "1"))
  (lambda (from to id)
    (check (port-mode to) "w0")
    (display "x" to)
    (close-port to)
    (check (read-char from) #\x)
    (check (status:exit-val (cdr (waitpid id))) 0)))

(call-with-values (lambda () (open-process OPEN_READ "true"))
  (lambda (from to id)
    (check (list (input-port? from) to (car (waitpid id))) (list #t #f id))))

(finish)

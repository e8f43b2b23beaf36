;;; How commands answer.
(define-module (lode repl messages)
  #:export (say complain))

(define (say template . arguments)
  "Print a line, as `simple-format' fills TEMPLATE with ARGUMENTS."
  (apply simple-format #t template arguments)
  (newline))

(define (complain template . arguments)
  "Like `say', on the error port."
  (force-output (current-output-port))
  (apply simple-format (current-error-port) template arguments)
  (newline (current-error-port))
  (force-output (current-error-port)))

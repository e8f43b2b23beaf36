;;; Adding commands to the REPL.
(define-module (system repl command)
  #:use-module (lode repl commands)
  #:export (define-meta-command meta-command))

(define (meta-command repl)
  "Read a command, less its comma, from the current input port, and run it in REPL."
  ((read-command repl (current-input-port))))

;; Each FORM is read in the REPL's language, and the DATA are the rest of the line.  The first line
;; of the documentation is the command's usage, and the second its summary.
(define-syntax define-meta-command
  (syntax-rules ()
    ((_ ((name category) repl (form ...) . data) documentation body ...)
     (add-command! 'name 'category documentation (length '(form ...))
                   (lambda* (repl form ... . data) body ...)))
    ((_ ((name category) repl . data) documentation body ...)
     (define-meta-command ((name category) repl () . data) documentation body ...))
    ((_ (name repl . operands) documentation body ...)
     (define-meta-command ((name #f) repl . operands) documentation body ...))))

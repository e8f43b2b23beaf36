;;; What the REPL remembers of evaluations: numbered values, and the frames of the latest error.
(define-module (lode repl results)
  #:export (evaluate show-values fresh-line latest-frames note-frames!))

(define numbered-values (make-module))
(define count 0)
(define frames #f)

(define (latest-frames)
  "Return the frames of the latest error, or #f if there has been none."
  frames)

(define (note-frames! latest)
  "Keep LATEST as the frames of the latest error."
  (set! frames latest))

(define (evaluate form)
  "Return the list of the values of FORM in the current module, where $1 and its kin are bound."
  (unless (or (zero? count) (memq numbered-values (module-uses (current-module))))
    (module-use! (current-module) numbered-values))
  (call-with-values (lambda () (primitive-eval form)) list))

(define (fresh-line)
  "End the current line of output, unless it is empty."
  (unless (zero? (port-column (current-output-port)))
    (newline)))

(define (show-values results)
  "Give each of RESULTS that is not unspecified the next number, and print it."
  (for-each (lambda (value)
              (unless (unspecified? value)
                (set! count (+ count 1))
                (let ((name (string->symbol (simple-format #f "$~a" count))))
                  (module-define! numbered-values name value)
                  (fresh-line)
                  (simple-format #t "~a = ~s~%" name value))))
            results))

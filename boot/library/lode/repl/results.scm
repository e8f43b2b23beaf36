;;; What the REPL remembers of evaluations: numbered values, and the frames of the latest error.
(define-module (lode repl results)
  #:export (evaluate show-values fresh-line latest-frames note-frames! value-history-enabled?
            enable-value-history! disable-value-history! clear-value-history!))

(define numbered-values (make-module))
(define count 0)
(define numbering? #t)
(define frames #f)

(define (value-history-enabled?)
  "Return #t if the REPL numbers and keeps the values that it prints."
  numbering?)

(define (enable-value-history!)
  "Have the REPL number and keep the values that it prints."
  (set! numbering? #t))

(define (disable-value-history!)
  "Have the REPL print values without keeping them."
  (set! numbering? #f))

(define (numbered-name number)
  (string->symbol (simple-format #f "$~a" number)))

(define (clear-value-history!)
  "Forget the numbered values, and start again from $1."
  (for-each (lambda (number)
              (variable-unset! (module-variable numbered-values (numbered-name number))))
            (iota count 1))
  (set! count 0))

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
  "Print each of RESULTS that is not unspecified, with the next number if values are kept."
  (for-each (lambda (value)
              (unless (unspecified? value)
                (fresh-line)
                (when numbering?
                  (set! count (+ count 1))
                  (module-define! numbered-values (numbered-name count) value)
                  (simple-format #t "~a = " (numbered-name count)))
                (simple-format #t "~s~%" value)))
            results))

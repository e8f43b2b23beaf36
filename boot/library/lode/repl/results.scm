;;; What the REPL remembers of evaluations: numbered values.
(define-module (lode repl results)
  #:use-module (lode repl counter)
  #:export (evaluate show-values fresh-line current-form-wrapper value-history-enabled?
            enable-value-history! disable-value-history! clear-value-history!))

(define numbered-values (make-module))
(define counter (make-counter))
(define numbering? #t)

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
            (iota (counter-value counter) 1))
  (reset-counter! counter))

;; At a stop, this puts the program's local variables in scope.
(define current-form-wrapper (make-parameter identity))

(define (evaluate form)
  "Return the list of the values of FORM in the current module, where $1 and its kin are bound."
  (unless (or (zero? (counter-value counter))
              (memq numbered-values (module-uses (current-module))))
    (module-use! (current-module) numbered-values))
  (call-with-values (lambda () (primitive-eval ((current-form-wrapper) form))) list))

(define (fresh-line)
  "End the current line of output, unless it is empty."
  (unless (zero? (port-column (current-output-port)))
    (newline)))

(define* (show-values results #:optional write-lines)
  "Print each of RESULTS that is not unspecified, with the next number if values are kept.  If given,
WRITE-LINES prints a value and ends its last line."
  (define (text value)
    (let ((lines (with-output-to-string (lambda () (write-lines value)))))
      (if (and numbering? (> (string-count lines #\newline) 1))
          (string-append "\n" lines)
          (string-append (if numbering? " " "") lines))))
  (for-each (lambda (value)
              (unless (unspecified? value)
                (fresh-line)
                (when numbering?
                  (let ((name (numbered-name (count! counter))))
                    (module-define! numbered-values name value)
                    (simple-format #t "~a =" name)))
                (if write-lines
                    (display (text value))
                    (simple-format #t "~a~s~%" (if numbering? " " "") value))))
            results))

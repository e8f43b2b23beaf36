;;; The reader's options, its extensions, and source properties.

(define read-option-summaries
  '((positions . "Give what `read' returns source properties.")
    (case-insensitive . "Read symbols in lower case.")
    (keywords . "Also read :a (prefix) or a: (postfix) as a keyword.")
    (r6rs-hex-escapes . "End the \\x escape of a string with a semicolon.")
    (square-brackets . "Read [ and ] as parentheses.")
    (hungry-eol-escapes . "Drop the indentation after an escaped line end in a string.")
    (r7rs-symbols . "Read |a b| as one symbol.")
    (curly-infix . "Read {a + b} as (+ a b), as SRFI 105 says.")))

(define (show-read-option name summary)
  (let ((setting (memq name (read-options-interface))))
    (simple-format #t "~a~a~a~%"
                   (string-pad-right (symbol->string name) 20)
                   (string-pad-right (cond ((eq? name 'keywords) (object->string (cadr setting)))
                                           (setting "yes")
                                           (else "no"))
                                     8)
                   summary)))

(define*-public (read-options #:optional request)
  "Return the list of reader options in force.  If REQUEST is such a list, put those in force
afterwards.  If it is help or full, print a table of them all instead."
  (cond ((not request) (read-options-interface))
        ((list? request) (read-options-interface request))
        (else (for-each (lambda (entry) (show-read-option (car entry) (cdr entry)))
                        read-option-summaries))))

(define-public (read-enable . names)
  "Turn on the reader options NAMES, and return the list of those in force."
  (read-options-interface (append (read-options-interface) names))
  (read-options-interface))

(define-public (read-disable . names)
  "Turn off the reader options NAMES, and return the list of those in force."
  (read-options-interface (filter (lambda (name) (not (memq name names))) (read-options-interface)))
  (read-options-interface))

(define (set-read-option! name value)
  (cond ((eq? name 'keywords) (read-enable name value))
        (value (read-enable name))
        (else (read-disable name))))

(define-syntax-rule (read-set! name value)
  (set-read-option! 'name value))
(export read-set!)

(define-public read-hash-procedures (fluid->parameter %read-hash-procedures))

(define-public (read-hash-procedure char)
  "Return the procedure that reads what follows # and CHAR, or #f."
  (assv-ref (fluid-ref %read-hash-procedures) char))

(define-public (read-hash-extend char procedure)
  "Have the reader call (PROCEDURE CHAR PORT) for the datum that starts with # and CHAR.
A PROCEDURE of #f takes that away again."
  (unless (char? char)
    (text-wrong-type "read-hash-extend" 1 char))
  (when procedure
    (check-text-procedure "read-hash-extend" 2 procedure))
  (let ((others (filter (lambda (entry) (not (eqv? (car entry) char)))
                        (fluid-ref %read-hash-procedures))))
    (fluid-set! %read-hash-procedures (if procedure (acons char procedure others) others))))

;; The reader's extension for #. while read-eval? is true.
(define (read-and-evaluate char port)
  (eval (read port) (current-module)))

(define %given-source-properties #f)    ; a weak table, once a program has set some

(define-public (source-properties object)
  "Return the alist of OBJECT's source properties."
  (or (and %given-source-properties (hashq-ref %given-source-properties object))
      (%position-properties object)))

(define-public (source-property object key)
  "Return OBJECT's source property KEY, or #f."
  (assq-ref (source-properties object) key))

(define-public (set-source-properties! object alist)
  "Make ALIST the source properties of OBJECT."
  (unless (or (supports-source-properties? object) (symbol? object) (keyword? object))
    (text-wrong-type "set-source-properties!" 1 object))
  (unless %given-source-properties (set! %given-source-properties (make-weak-key-hash-table)))
  (hashq-set! %given-source-properties object alist)
  *unspecified*)

(define-public (set-source-property! object key value)
  "Give OBJECT the source property KEY, with VALUE."
  (set-source-properties! object (assq-set! (source-properties object) key value)))

(define-public (cons-source original first rest)
  "Return a new pair of FIRST and REST that has the source properties of ORIGINAL."
  (let ((pair (cons first rest))
        (properties (source-properties original)))
    (unless (null? properties) (set-source-properties! pair properties))
    pair))

;;; Reading for a program's own REPL

(define*-public (repl-reader prompt #:optional (reader (fluid-ref current-reader)))
  "Show PROMPT, a string or a thunk that gives one, unless input is waiting.  Return what READER,
or else read, takes from the current input port."
  (unless (char-ready?)
    (display (if (string? prompt) prompt (prompt)))
    (set-port-column! (current-output-port) 0))
  (force-output)
  ((or reader read) (current-input-port)))

;; The REPL runs these with each form that it evaluates, and each value that it prints.
(define-public before-eval-hook (make-hook 1))
(define-public before-print-hook (make-hook 1))

(define %using-readline (make-fluid #f))

(define-public using-readline?
  (make-procedure-with-setter (lambda () (fluid-ref %using-readline))
                              (lambda (value) (fluid-set! %using-readline value))))

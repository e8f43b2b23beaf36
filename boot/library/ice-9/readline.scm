;;; Line editing for programs.  lode's REPL always edits lines, and obeys the options set here.
(define-module (ice-9 readline)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (srfi srfi-1)
  #:use-module (lode repl completion)
  #:use-module (lode repl editor)
  #:use-module (lode repl history)
  #:use-module (lode repl input)
  #:use-module ((lode internal) #:select (%repl-is-wanted?))
  #:export (readline
            readline-port
            activate-readline
            set-readline-prompt!
            set-readline-input-port!
            set-readline-output-port!
            set-readline-read-hook!
            readline-options
            readline-enable
            readline-disable
            readline-set!
            add-history
            clear-history
            read-history
            write-history
            apropos-completion-function
            filename-completion-function
            make-completion-function
            with-readline-completion-function))

(provide 'readline)

;;; Completion

(define (completion-function choices-for)
  (let ((choices '()))
    (lambda (text continuing?)
      (unless continuing? (set! choices (choices-for text)))
      (match choices
        (() #f)
        ((choice . rest) (set! choices rest) choice)))))

(define (make-completion-function strings)
  "Return a completion function that offers STRINGS."
  (completion-function
   (lambda (text) (filter (lambda (string) (string-prefix? text string)) strings))))

(define next-binding (completion-function binding-choices))

(define (apropos-completion-function text continuing?)
  "Return the first name that starts with TEXT, or the next if CONTINUING?, or #f after the last."
  (next-binding text continuing?))

(define next-file
  (completion-function
   (lambda (text)
     (let ((folder (string-take text (+ 1 (or (string-rindex text #\/) -1)))))
       (map (lambda (name) (string-append folder (string-trim-right name #\/)))
            (file-choices text))))))

(define (filename-completion-function text continuing?)
  "Return the first file that starts with TEXT, or the next if CONTINUING?, or #f after the last."
  (next-file text continuing?))

(define completer (make-parameter apropos-completion-function))

(define (with-readline-completion-function function thunk)
  "Call THUNK, with Tab offering what (FUNCTION text continuing?) gives, or nothing if it is #f."
  (parameterize ((completer function))
    (thunk)))

(define (complete-word text)
  (let ((word (last-word text)))
    (values word
            (let loop ((choices '()))
              (match (and (completer) ((completer) word (pair? choices)))
                (#f (sort choices string<?))
                (choice (loop (cons choice choices))))))))

;;; Reading

(define input (current-input-port))
(define output (current-output-port))
(define default-prompt "")
(define read-hook #f)

(define (checked-port who port direction?)
  (unless (and (file-port? port) (direction? port))
    (scm-error 'wrong-type-arg who "Not a file port of that direction: ~S" (list port) #f))
  port)

(define (set-readline-input-port! port)
  "Make readline read from the file port PORT."
  (set! input (checked-port "set-readline-input-port!" port input-port?)))

(define (set-readline-output-port! port)
  "Make readline write to the file port PORT."
  (set! output (checked-port "set-readline-output-port!" port output-port?)))

(define* (set-readline-prompt! prompt #:optional continuation-prompt)
  "Make PROMPT the default prompt.  CONTINUATION-PROMPT is accepted and not used."
  (set! default-prompt prompt))

(define (set-readline-read-hook! thunk)
  "Have THUNK called before each line is read, or nothing if it is #f."
  (set! read-hook thunk))

(define* (readline #:optional (prompt default-prompt))
  "Show PROMPT, and return the line that the user enters, or the end-of-file object."
  (when read-hook (read-hook))
  (if (can-edit? input output)
      (edit-entry prompt input output #f complete-word)
      (begin (display prompt output)
             (force-output output)
             (read-line input))))

(define the-port
  (delay (open-entry-port "readline"
                          (lambda ()
                            (let ((line (readline)))
                              (and (string? line)
                                   (begin (unless (string-null? line) (add-history line))
                                          (string-append line "\n"))))))))

(define (readline-port)
  "Return the input port whose lines come from readline."
  (force the-port))

(define (activate-readline)
  "If the current input port is a terminal, replace it with the readline port.  Do nothing when the
REPL is going to read it, since that edits lines already."
  (when (and (isatty? (current-input-port)) (not (%repl-is-wanted?)))
    (set-current-input-port (readline-port))
    (set! (using-readline?) #t)))

;;; History

(define (add-history line)
  "Make LINE the latest that the arrow keys recall."
  (unless (string? line)
    (scm-error 'wrong-type-arg "add-history" "Wrong type (expecting string): ~S" (list line) #f))
  (remember! line))

(define (clear-history)
  "Forget the lines that the arrow keys recall."
  (forget-history!))

(define (unless-it-fails thunk)
  (catch 'system-error (lambda () (thunk) #t) (const #f)))

(define (read-history file)
  "Add the lines of FILE to the history, and return whether it could be read."
  (unless-it-fails (lambda () (for-each remember! (file-lines file)))))

(define (write-history file)
  "Write the history to FILE, an entry to a line, and return whether that worked."
  (unless-it-fails (lambda ()
                     (call-with-output-file file
                       (lambda (port)
                         (display (string-join (history-entries) "\n" 'suffix) port))))))

;;; Options

(define summaries
  '((history-file . "Keep the REPL's history in a file.")
    (history-length . "How many entries that file keeps.")
    (bounce-parens . "Milliseconds for which a matching parenthesis is shown; 0 for never.")
    (bracketed-paste . "Take pasted text as it is, control characters included.")))

(define* (readline-options #:optional detail)
  "Return the list of the options in force.  With DETAIL, print a table of them all instead."
  (if detail
      (for-each (match-lambda
                  ((name . summary)
                   (simple-format #t "~a~a~a~%" (string-pad-right (symbol->string name) 18)
                                  (string-pad-right (match (editor-option name)
                                                      (#t "yes")
                                                      (#f "no")
                                                      (number (number->string number)))
                                                    8)
                                  summary)))
                summaries)
      (append-map (lambda (name)
                    (match (editor-option name)
                      (#t (list name))
                      (#f '())
                      (number (list name number))))
                  (map car summaries))))

(define (set-option! name value)
  (unless (assq name summaries)
    (scm-error 'misc-error "readline-options" "Unknown option name: ~S" (list name) #f))
  (unless (if (number? (editor-option name))
              (and (exact-integer? value) (<= 0 value 1000000000))
              (boolean? value))
    (scm-error 'wrong-type-arg "readline-options" "Wrong value for ~S: ~S" (list name value) #f))
  (set-editor-option! name value))

(define (readline-enable . names)
  "Turn on the options NAMES, and return the list of those in force."
  (for-each (lambda (name) (set-option! name #t)) names)
  (readline-options))

(define (readline-disable . names)
  "Turn off the options NAMES, and return the list of those in force."
  (for-each (lambda (name) (set-option! name #f)) names)
  (readline-options))

(define-syntax-rule (readline-set! name value)
  (set-option! 'name value))

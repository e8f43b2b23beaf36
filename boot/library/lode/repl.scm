;;; The read-eval-print loop.  See docs/repl.md.
(define-module (lode repl)
  #:use-module (ice-9 rdelim)
  #:use-module (lode debug vm)
  #:use-module (lode repl commands)
  #:use-module (lode repl completion)
  #:use-module (lode repl connection)
  #:use-module (lode repl counter)
  #:use-module ((lode repl debugger) #:select (call-with-conversation))
  #:use-module (lode repl editor)
  #:use-module (lode repl errors)
  #:use-module (lode repl frames)
  #:use-module (lode repl history)
  #:use-module (lode repl input)
  #:use-module (lode repl results)
  #:use-module (system base language)
  #:use-module (system repl common)
  #:use-module ((lode internal) #:select (%lode-version %note-typed-text! %own-library-procedure))
  #:export (run-repl greet converse-through))

(define repls-started (make-counter))

;; Each REPL counts its own lines.
(define (next-source-name)
  (let ((number (count! repls-started)))
    (if (= number 1) "<stdin>" (simple-format #f "<stdin ~a>" number))))

;; Ctrl-C leaves by a prompt and not by an exception, which an endless loop might catch.
(define interrupt-tag (make-prompt-tag "interrupt"))
(define interruptible? (make-parameter #f))

(define (on-interrupt signal)
  (when (interruptible?)
    (abort-to-prompt interrupt-tag (current-frames))))

(define (call-interruptibly thunk on-interruption)
  (call-with-prompt interrupt-tag
    (lambda () (parameterize ((interruptible? #t)) (thunk)))
    (lambda (continuation calls) (on-interruption calls))))

;; Lines that come together, as from an editor, get one prompt after the last.
(define (prompting-reader read-next-line input output)
  (let ((first? #t))
    (lambda (prompt)
      (when (or first? (not (char-ready? input)))
        (set! first? #f)
        (fresh-line)
        (display prompt output)
        (force-output output)
        (set-port-column! output 0))
      (read-next-line))))

(define (entry-reader input output)
  "Return a procedure that takes a prompt and gives the next entry, in the best way that INPUT and
OUTPUT allow."
  (cond ((can-edit? input output)
         (restore-history!)
         (lambda (prompt)
           (fresh-line)
           (let ((entry (edit-entry prompt input output #t
                                    (lambda (text) (complete text (command-operand-kinds))))))
             (when (string? entry) (record-entry! entry))
             entry)))
        ((isatty? input) (prompting-reader (lambda () (read-line input)) input output))
        ((connection? input) (prompting-reader (guarded-line-reader input) input output))
        (else (lambda (prompt) (read-line input)))))

;; Each with a name that it exports.
(define starting-modules
  '(((system base compile) compile) ((ice-9 session) help) ((ice-9 regex) string-match)
    ((ice-9 threads) current-thread)))

(define (import-starting-module name exported)
  "Import the module NAME, less any names to which the init file or a script has given a meaning."
  (%own-library-procedure name exported) ; loads it, whatever the program has done to the path
  (let* ((user (resolve-module '(guile-user)))
         (interface (resolve-interface name))
         (taken (filter (lambda (name)
                          (not (memq (module-variable user name)
                                     (list #f (module-variable interface name)
                                           (module-variable the-scm-module name)))))
                        (module-map (lambda (name variable) name) interface))))
    (module-use! user (if (null? taken) interface (resolve-interface name #:hide taken)))))

(define (greet way-out)
  "Print lode's version, how to get help, and that WAY-OUT leaves."
  (simple-format #t "lode ~a.  Enter ,help for the commands, and ~a to leave.~%"
                 (%lode-version) way-out))

(define (run-repl)
  "Greet the user, and run the program's first REPL."
  (for-each (lambda (entry) (apply import-starting-module entry)) starting-modules)
  (when (isatty? (current-input-port))
    (greet "Ctrl-D"))
  (converse-through (make-repl (current-language))))

(define (converse-through repl)
  "Read, evaluate and print with REPL until the input ends."
  (let ((outer-handling #f))
    (dynamic-wind
      (lambda ()
        (when (isatty? (current-input-port))
          (set! outer-handling (sigaction SIGINT on-interrupt 0))))
      (lambda ()
        (with-fluids ((*repl-stack* (cons repl (fluid-ref *repl-stack*))))
          (if (connection? (current-input-port))
              (parameterize ((current-error-port (current-output-port))) (take-entries repl))
              (take-entries repl))))
      (lambda ()
        (when outer-handling
          (sigaction SIGINT (car outer-handling) (cdr outer-handling)))))))

(define (take-entries repl)
  (define source-name (next-source-name))
  (define input (current-input-port))
  (define output (current-output-port))
  (define errors (current-error-port))
  (define terminal? (isatty? input))
  (define read-entry (entry-reader input output))
  (define lines-given 0)
  (define ended? #f)
  (define broken? #f)
  (define inside-expression? #f)

  ;; Input or output that fails once would fail for ever, so its error is the last.
  (define (converse thunk)
    (with-throw-handler 'system-error thunk (lambda _ (set! broken? #t))))

  ;; A faulty prompt would fail before each entry, and so none could mend it.
  (define (prompt)
    (cond (inside-expression? "... ")
          ((call-surviving-errors (lambda () (string-append (repl-prompt repl)))))
          (else (repl-option-set! repl 'prompt #f)
                (repl-prompt repl))))

  (define (next-entry)
    (let ((entry (and (not ended?)
                      (converse (lambda () (read-entry (prompt)))))))
      (if (string? entry)
          (let ((text (string-append entry "\n")))
            (%note-typed-text! source-name text)
            (set! lines-given (+ lines-given (string-count text #\newline)))
            text)
          (set! ended? #t))))

  (define port (open-entry-port source-name next-entry))

  (define (discard-entry)
    (when (< (port-line port) lines-given)
      (unless (eof-object? (read-line port))
        (discard-entry))))

  ;; The rest of a faulty expression that came in one piece must not be taken for further ones.
  (define (discard-waiting-lines)
    (when (and (not ended?) (or (connection? input) (and terminal? (not (can-edit? input output)))))
      (false-if-exception
       (while (and (char-ready? input) (char? (peek-char input)))
         (read-char input)))))

  (define (read-action)
    "Return a thunk that does what the input asks for next."
    (set! inside-expression? #f)
    (let ((char (peek-char port)))
      (cond ((eof-object? char) (read-char port) #f)
            ((char-whitespace? char) (read-char port) (read-action))
            ((char=? char #\;) (read-line port) (read-action))
            (else
             (set! inside-expression? #t)
             (if (char=? char #\,)
                 (begin (read-char port) (read-command repl port))
                 (let ((form ((language-reader (repl-language repl)) port (current-module))))
                   (and (not (eof-object? form))
                        (lambda () (evaluate-and-print repl form converse)))))))))

  (define (perform action)
    (action)
    (converse (lambda () (force-output output))))

  (define (step)
    (let ((action (call-interruptibly (lambda () (call-surviving-errors read-action)) (const #f))))
      (if action
          (call-interruptibly (lambda ()
                                (if (eq? (repl-option-ref repl 'on-error) 'pass)
                                    (perform action)
                                    (call-surviving-errors (lambda () (perform action)))))
                              (lambda (calls)
                                (note-calls! calls)
                                (display "\nInterrupted.\n" output)
                                (discard-entry)))
          (begin (discard-entry) (discard-waiting-lines)))))

  (define (take-until done?)
    (step)
    (cond (broken? (exit 1))
          ((not (or ended? (done?))) (take-until done?))
          ((and ended? terminal?) (newline output))))

  (define (converse-at-stop announce done?)
    (parameterize ((current-input-port input)
                   (current-output-port output)
                   (current-error-port errors))
      (with-fluids ((*repl-stack* (cons repl (fluid-ref *repl-stack*))))
        (announce)
        (force-output output)
        (save-module-excursion (lambda () (take-until done?)))))
    ;; On a terminal, Ctrl-D leaves only the stop.
    (when terminal? (set! ended? #f)))

  (call-with-conversation converse-at-stop (lambda () (take-until (const #f)))))

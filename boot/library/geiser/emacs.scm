;;; The REPL commands that Geiser, the Scheme mode of Emacs, sends.  See docs/emacs.md.
;;;
;;; The answer to a request is one line: ((result TEXT ...) (output . TEXT)), with the text of each
;;; value, or ((error ...) (output . TEXT)).
(define-module (geiser emacs)
  #:use-module (ice-9 match)
  #:use-module (ice-9 pretty-print)
  #:use-module (ice-9 receive)
  #:use-module (lode geiser backtrace)
  #:use-module (lode geiser modules)
  #:use-module (lode geiser notation)
  #:use-module (lode geiser references)
  #:use-module (lode geiser signatures)
  #:use-module ((lode repl completion) #:select (binding-choices))
  #:use-module ((lode repl debugger) #:select (call-debugging))
  #:use-module ((lode repl editor) #:select (in-emacs-buffer?))
  #:use-module (lode repl errors)
  #:use-module ((lode repl modules) #:select (load-file))
  #:use-module (lode report)
  #:use-module (system repl command)
  #:use-module (system repl common)
  #:use-module ((lode internal) #:select (%pass-long-lines!)))

(define (expansion form . _)
  (call-with-output-string (lambda (port) (pretty-print (macroexpand form) port))))

(define questions
  `((ge:add-to-load-path . ,add-to-paths)
    (ge:autodoc . ,autodoc)
    (ge:callees . ,callees)
    (ge:callers . ,callers)
    (ge:completions . ,binding-choices)
    (ge:find-file . ,find-file)
    (ge:generic-methods . ,generic-methods)
    (ge:macroexpand . ,expansion)
    (ge:module-completions . ,module-completions)
    (ge:module-exports . ,module-exports)
    (ge:module-location . ,module-location)
    ;; Geiser sends this as it starts.  Evaluating gives no warnings, so there is nothing to set.
    (ge:set-warnings . ,(const '()))
    (ge:symbol-documentation . ,symbol-documentation)
    (ge:symbol-location . ,symbol-location)))

(define answer-output (make-parameter #f))

(define (backtrace-for-geiser place frames port)
  ((if (eq? port (answer-output)) output-backtrace repl-backtrace) place frames))

(define (adapt-repl!)
  "Suit this thread's REPL to Geiser from now on."
  (current-backtrace-layout backtrace-for-geiser)
  (when (and (isatty? (current-input-port)) (in-emacs-buffer?))
    (%pass-long-lines! (current-input-port))))

(define (answer module-name thunk)
  "Call THUNK, which returns a list of texts, and print the answer.  If MODULE-NAME is that of a
loaded module, it is current meanwhile."
  (adapt-repl!)
  (let* ((output (open-output-string))
         (module (and (module-name? module-name) (resolve-module module-name #f #:ensure #f)))
         (texts (parameterize ((answer-output output)
                               (current-output-port output)
                               (current-error-port output)
                               (current-warning-port output))
                  (save-module-excursion
                   (lambda ()
                     ;; A name that only leads to other modules has no interface, and no bindings.
                     (when (and module (module-public-interface module))
                       (set-current-module module))
                     (call-surviving-errors thunk))))))
    ;; Geiser would not show the output of an error that has a key.
    (display (emacs-text `(,(if texts (cons 'result texts) '(error (msg . "See the output.")))
                           (output . ,(if (port-closed? output) "" (get-output-string output))))))
    (newline)))

(define (value-texts thunk)
  (receive results (thunk)
    (map object->string results)))

(define (ask question operands)
  (let ((arguments (map (lambda (operand) (eval operand the-root-module)) operands)))
    (list (emacs-text (apply question arguments)))))

(define-meta-command ((geiser-eval geiser) repl (module form) #:optional (operands '()) . _)
  "geiser-eval MODULE FORM [OPERANDS]
Evaluate FORM for Geiser, or answer the question that it names."
  (answer (syntax->datum module)
          (lambda ()
            (match (assq-ref questions (syntax->datum form))
              (#f (value-texts (lambda () (call-debugging (lambda () (repl-eval repl form))))))
              (question (ask question operands))))))

(define-meta-command ((geiser-load-file geiser) repl file)
  "geiser-load-file FILE
Load FILE for Geiser."
  (answer #f (lambda () (load-file file) '())))

(define-meta-command ((geiser-no-values geiser) repl)
  "geiser-no-values
Do nothing, so that Geiser gets a new prompt."
  (values))

(define-meta-command ((geiser-newline geiser) repl)
  "geiser-newline
Print an empty line."
  (newline))

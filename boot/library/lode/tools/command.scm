;;; What the commands of lode-tools share: their description, options and messages.
(define-module (lode tools command)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (%add-alias-argument! receive))
  #:export (make-command
            command-summary
            program-name
            run-command
            show-help
            show-row
            path-options
            apply-path-options!
            option-value
            option-values
            usage-error
            complain
            report-error))

;; Each option is (key spellings value-name help), where value-name is #f for a flag. The action
;; takes an alist of the options given and a list of the operands, and returns true for success.
(define-record-type <command>
  (make-command operands summary options action)
  command?
  (operands command-operands)
  (summary command-summary)
  (options command-options)
  (action command-action))

(define program-name (make-parameter "lode-tools"))

(define (usage-error message . arguments)
  "End the command, because its command line is wrong."
  (throw 'usage-error (apply simple-format #f message arguments)))

(define (complain message . arguments)
  "Print a line on the error port, under the program's name."
  (force-output)
  (simple-format (current-error-port) "~a: ~a\n" (program-name)
                 (apply simple-format #f message arguments)))

(define (report-error key details)
  "Print the error that was thrown to KEY with DETAILS."
  (complain "~a"
            (match (cons key details)
              (((or 'misc-error 'system-error 'read-error) _ (? string? message) (? list? arguments) _)
               (apply simple-format #f message arguments))
              (_ (string-trim-right
                  (call-with-output-string
                    (lambda (port) (print-exception port #f key details))))))))

(define (show-row term text port)
  "Print a line of a help text's table."
  (simple-format port "  ~a  ~a\n" (string-pad-right term (max 24 (string-length term))) text))

(define (show-help name command)
  "Print how to use COMMAND."
  (simple-format #t "Usage: ~a\n~a\n"
                 (string-join (delete "" (list (program-name) name
                                               (if (null? (command-options command)) "" "[OPTION...]")
                                               (command-operands command))))
                 (command-summary command))
  (unless (null? (command-options command))
    (newline))
  (for-each (match-lambda
              ((_ spellings value-name help)
               (show-row (string-append (string-join spellings ", ")
                                        (if value-name (string-append " " value-name) ""))
                         help (current-output-port))))
            (command-options command)))

(define (split-option word)
  "Return the option in WORD and the value that is attached to it, as in -Llib or --output=x, or #f."
  (cond ((not (string-prefix? "--" word))
         (values (string-take word 2) (and (> (string-length word) 2) (string-drop word 2))))
        ((string-index word #\=)
         => (lambda (equals) (values (string-take word equals) (string-drop word (+ equals 1)))))
        (else (values word #f))))

(define (option-word? word)
  (and (string-prefix? "-" word) (> (string-length word) 1)))

(define (parse-options words known)
  (let loop ((words words) (options '()) (operands '()))
    (match words
      (() (values (reverse options) (reverse operands)))
      (("--" . rest) (values (reverse options) (append-reverse operands rest)))
      (((? option-word? word) . rest)
       (receive (spelling attached) (split-option word)
         (match (find (lambda (option) (member spelling (second option))) known)
           (#f (usage-error "unknown option ~a" word))
           ((key _ #f _)
            (when attached (usage-error "~a takes no value" spelling))
            (loop rest (acons key #t options) operands))
           ((key _ value-name _)
            (cond (attached (loop rest (acons key attached options) operands))
                  ((null? rest) (usage-error "~a must be followed by ~a" spelling value-name))
                  (else (loop (cdr rest) (acons key (car rest) options) operands)))))))
      ((operand . rest) (loop rest options (cons operand operands))))))

(define (run-command name command words)
  "Run COMMAND with the rest of the command line, and return true if it succeeds."
  (receive (options operands)
      (parse-options words (cons '(help ("-h" "--help") #f "") (command-options command)))
    (if (assq 'help options)
        (show-help name command)
        ((command-action command) options operands))))

(define (option-values options key)
  "Return all the values that were given for the option KEY, in order."
  (filter-map (lambda (option) (and (eq? (car option) key) (cdr option))) options))

(define (option-value options key)
  "Return the last value that was given for the option KEY, or #f."
  (assq-ref (reverse options) key))

(define path-options
  '((load-path ("-L" "--load-path") "DIR" "Put DIR at the front of the load path.")
    (compiled-path ("-C") "DIR" "Put DIR at the front of the compiled path.")
    (extension ("-x") "EXTENSION" "Put EXTENSION at the front of the load extensions.")
    (alias ("-p") "ALIAS=DIR:DIR" "Put the folders at the front of a path alias.")
    (r7rs ("--r7rs") #f "Read R7RS syntax and find .sld files.")
    (r6rs ("--r6rs") #f "Read R6RS syntax and find .sls files.")))

(define (apply-path-options! options)
  "Give the path-options among OPTIONS the effect that they have for lode."
  (when (option-value options 'r7rs)
    (install-r7rs!))
  (when (option-value options 'r6rs)
    (install-r6rs!))
  (set! %load-path (append (option-values options 'load-path) %load-path))
  (set! %load-compiled-path (append (option-values options 'compiled-path) %load-compiled-path))
  (set! %load-extensions (append (option-values options 'extension) %load-extensions))
  (for-each %add-alias-argument! (option-values options 'alias)))

;;; The REPL's commands, which start with a comma.
(define-module (lode repl commands)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (ice-9 receive)
  #:use-module ((srfi srfi-1) #:hide (break))
  #:use-module (srfi srfi-9)
  #:use-module (lode repl debugger)
  #:use-module (lode repl frames)
  #:use-module (lode repl inspection)
  #:use-module (lode repl messages)
  #:use-module (lode repl modules)
  #:use-module (lode repl results)
  #:use-module (lode repl timing)
  #:use-module (system base language)
  #:use-module (system repl common)
  #:export (read-command evaluate-and-print add-command! command-operand-kinds))

(define-record-type <command>
  (make-command names operands kind summary procedure)
  command?
  (names command-names)                 ; the full name, then other spellings
  (operands command-operands)           ; as the help shows them
  (kind command-kind)                   ; module, in-module, expression, or one that takes text
  (summary command-summary)
  (procedure command-procedure)
  ;; The rest is set only in a command that a program has added.
  (category command-category set-command-category!)
  (form-count command-form-count set-command-form-count!))

(define current-repl (make-parameter #f))

(define (usage command)
  (string-trim-right
   (string-append "," (car (command-names command)) " " (command-operands command))))

(define (show-summary command)
  (let ((text (usage command)))
    (say "~a ~a" (string-pad-right text (max 29 (string-length text)))
         (car (string-split (command-summary command) #\newline)))))

(define* (help #:optional name)
  (match (and name (find-command (string-trim name #\,)))
    (#f (match (filter (lambda (command) (member name (list #f "all" (command-category command))))
                       commands)
          (() (complain-of-unknown name))
          (listed (for-each show-summary listed))))
    (command
     (say "~a" (usage command))
     (for-each (lambda (line) (say "  ~a" line)) (string-split (command-summary command) #\newline))
     (for-each (lambda (other) (say "  Also spelt ,~a" other)) (cdr (command-names command))))))

(define (switch-language name)
  (let ((language (lookup-language (syntax->datum name))))
    (current-language language)
    (set! (repl-language (current-repl)) language)))

(define commands
  (map (lambda (fields) (apply make-command fields))
       `((("help" "h" "?") "[COMMAND]" command "List the commands, or describe one." ,help)
         (("use" "import") "[MODULE]..." module "Import modules, or list those imported." ,use)
         (("module" "m") "[MODULE]" module "Enter a module, or name the current one." ,enter-module)
         (("in") "MODULE EXPRESSION" in-module "Evaluate it, or run a ,command, in that module."
          ,call-in-module)
         (("load" "l") "FILE" file "Load a file into the current module." ,load-file)
         (("reload" "re") "[MODULE]" module "Reload a module, or all that are out of date." ,reload)
         (("which") "MODULE|FILE" module "Show the file that a name stands for." ,which)
         (("path") "" expression "Show the folders that are searched." ,show-paths)
         (("describe" "d") "EXPRESSION" expression "Show what it is, with its documentation."
          ,describe)
         (("apropos" "a") "REGEXP" pattern "List the names that match, imported or not." ,apropos)
         (("pretty-print" "pp") "EXPRESSION" expression
          "Show its value on as many lines as it needs." ,pretty-print)
         (("expand" "exp") "EXPRESSION" expression "Show it with its macros expanded." ,expand)
         (("disassemble" "x") "PROCEDURE" expression "Show its bytecode." ,disassemble)
         (("time" "t") "EXPRESSION" expression "Evaluate it, and show the time taken." ,time)
         (("profile" "pr") "EXPRESSION [\"FILE\"]" expression
          "Evaluate it, and show where the time went.\nFILE gets folded stacks, for a flame graph."
          ,profile)
         (("trace" "tr") "EXPRESSION" expression "Evaluate it, and show its calls and their results."
          ,trace)
         (("error-message" "error") "" expression "Show the message of the latest error."
          ,show-error-message)
         (("backtrace" "bt") "[COUNT]" expression
          "Show the calls at the latest error, or at the stop." ,show-backtrace)
         (("frame" "fr") "[NUMBER]" expression "Select one of those calls, or show the selected one."
          ,select-frame)
         (("up") "[COUNT]" expression "Select its caller." ,frame-up)
         (("down") "[COUNT]" expression "Select what it called." ,frame-down)
         (("locals") "" expression "Show its variables." ,show-locals)
         (("break" "br" "bp") "[PROCEDURE]" expression
          "Stop whenever it is called, or list breakpoints." ,break)
         (("delete" "del") "[NUMBER]" expression "Delete a breakpoint, or all." ,delete-breakpoints)
         (("step" "s") "[EXPRESSION]" expression "Go on to the next call, or start on the expression."
          ,step)
         (("next" "n") "" expression "Make the next call without stopping inside it." ,next)
         (("finish") "" expression "Go on until the running procedure has returned." ,finish)
         (("continue" "cont" "c") "" expression "Go on to the next breakpoint." ,continue)
         (("language" "L") "NAME" expression "Read another language from now on." ,switch-language)
         (("quit" "q") "" expression "Leave, or abandon the stopped program, as Ctrl-D does." ,leave))))

(define (add-command! name category documentation form-count procedure)
  "Add the command NAME, in the place of any other of that name.  PROCEDURE takes the REPL, then
FORM-COUNT forms in its language, then the data on the rest of the line."
  (let* ((text (symbol->string name))
         (lines (string-split documentation #\newline))
         (usage (car lines))
         (command (make-command (list text)
                                (string-trim (substring usage (or (string-index usage #\space)
                                                                  (string-length usage))))
                                'expression (string-join (cdr lines) "\n") procedure)))
    (set-command-category! command (and category (symbol->string category)))
    (set-command-form-count! command form-count)
    (set! commands (append (remove (lambda (other) (equal? (car (command-names other)) text))
                                   commands)
                           (list command)))))

(define (find-command name)
  (find (lambda (command) (member name (command-names command))) (reverse commands)))

(define (complain-of-unknown name)
  (complain "There is no command ,~a.  Enter ,help for the list." name))

(define (command-operand-kinds)
  "Return an alist from the name of each command to the kind of its operands."
  (map (lambda (command) (cons (car (command-names command)) (command-kind command))) commands))

(define (rest-of-line port)
  (let ((line (read-line port)))
    (if (string? line) (string-trim-both line) "")))

(define (read-text-operand port)
  (match (rest-of-line port)
    ("" '())
    (text (list (if (string-prefix? "\"" text) (call-with-input-string text read) text)))))

(define (read-operands port)
  "Read the forms that start on the current line of PORT."
  (if (more-on-line? port)
      (let ((form (read-syntax port)))
        (cons form (read-operands port)))
      (begin (rest-of-line port) '())))

(define (accepts? procedure count)
  (match (procedure-minimum-arity procedure)
    ((required optional rest?)
     (and (>= count required) (or rest? (<= count (+ required optional)))))))

(define (read-added-operands repl count port)
  (let* ((read-form (language-reader (repl-language repl)))
         (forms (map-in-order (lambda (_) (read-form port (current-module))) (iota count))))
    (append (list repl) (remove eof-object? forms) (map syntax->datum (read-operands port)))))

(define (evaluate-and-print repl form guard)
  "Evaluate FORM in REPL, and pass GUARD a thunk that prints its values."
  (receive results (call-debugging (lambda () (repl-eval repl (repl-parse repl form))))
    (guard (lambda () (for-each (lambda (value) (repl-print repl value)) results)))))

(define (more-on-line? port)
  (match (peek-char port)
    ((or (? eof-object?) #\newline #\;) #f)
    ((? char-whitespace?) (read-char port) (more-on-line? port))
    (_ #t)))

(define (read-module-and-action repl port)
  "Read the name of a module, and a command or an expression, which becomes a thunk."
  (let ((name (and (more-on-line? port) (read-syntax port))))
    (cond ((not (and name (more-on-line? port))) '())
          ((eqv? (peek-char port) #\,) (read-char port) (list name (read-command repl port)))
          (else (let ((form ((language-reader (repl-language repl)) port (current-module))))
                  (list name (lambda () (evaluate-and-print repl form (lambda (print) (print))))))))))

(define (read-command repl port)
  "Read the command whose comma has been taken from PORT, and return a thunk that runs it in REPL."
  (let* ((name (read-delimited " \t\r\n(\"" port 'peek))
         (command (find-command name))
         (operands (cond ((not command) (read-text-operand port))
                         ((command-form-count command)
                          => (lambda (count) (read-added-operands repl count port)))
                         ((memq (command-kind command) '(module expression)) (read-operands port))
                         ((eq? (command-kind command) 'in-module) (read-module-and-action repl port))
                         (else (read-text-operand port)))))
    (lambda ()
      (cond ((not command) (complain-of-unknown name))
            ((accepts? (command-procedure command) (length operands))
             (fresh-line)
             (parameterize ((current-repl repl))
               (apply (command-procedure command) operands)))
            (else (complain "Usage: ~a" (usage command)))))))

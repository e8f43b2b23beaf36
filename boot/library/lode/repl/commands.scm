;;; The REPL's commands, which start with a comma.
(define-module (lode repl commands)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode repl inspection)
  #:use-module (lode repl results)
  #:use-module (system base language)
  #:use-module (system repl common)
  #:use-module ((lode internal)
                #:select (%all-modules %disassemble %load-script %own-library-procedure
                          %raise-not-found %stale-modules))
  #:export (read-command add-command! command-operand-kinds))

(define-record-type <command>
  (make-command names operands kind summary procedure)
  command?
  (names command-names)                 ; the full name, then other spellings
  (operands command-operands)           ; as the help shows them
  (kind command-kind)                   ; module, expression, or one that takes the line as text
  (summary command-summary)
  (procedure command-procedure)
  ;; The rest is set only in a command that a program has added.
  (category command-category set-command-category!)
  (form-count command-form-count set-command-form-count!))

(define current-repl (make-parameter #f))

(define (say . arguments)
  (apply simple-format #t arguments)
  (newline))

(define (complain . arguments)
  (apply simple-format (current-error-port) arguments)
  (newline (current-error-port))
  (force-output (current-error-port)))

(define (usage command)
  (string-trim-right
   (string-append "," (car (command-names command)) " " (command-operands command))))

(define (show-summary command)
  (let ((text (usage command)))
    (say "~a ~a" (string-pad-right text (max 24 (string-length text)))
         (car (string-split (command-summary command) #\newline)))))

(define* (help #:optional name)
  (match (and name (find-command (string-trim name #\,)))
    (#f (match (filter (lambda (command) (or (not name) (equal? (command-category command) name)))
                       commands)
          (() (complain-of-unknown name))
          (listed (for-each show-summary listed))))
    (command
     (say "~a" (usage command))
     (for-each (lambda (line) (say "  ~a" line)) (string-split (command-summary command) #\newline))
     (for-each (lambda (other) (say "  Also spelt ,~a" other)) (cdr (command-names command))))))

(define (use . specifications)
  (if (null? specifications)
      (for-each (lambda (name) (say "~s" name))
                (filter (lambda (name) (any (lambda (module) (equal? (module-name module) name))
                                            (%all-modules)))
                        (delete-duplicates (map module-name (module-uses (current-module))))))
      (primitive-eval `((@ (guile) use-modules) ,@specifications))))

(define (existing-module name)
  (let ((name (syntax->datum name)))
    (unless (and (pair? name) (list? name))
      (error "a module's name is a list, such as (ice-9 match), not" name))
    (resolve-interface name)
    (resolve-module name)))

(define* (enter-module #:optional name)
  (if name
      (set-current-module (existing-module name))
      (say "~s" (module-name (current-module)))))

(define* (reload #:optional name)
  (match (if name (list (existing-module name)) (%stale-modules))
    (() (say "No loaded module has changed."))
    (modules (for-each (lambda (module)
                         (reload-module module)
                         (say "Reloaded ~s" (module-name module)))
                       modules))))

(define (which name)
  (let ((request (match (syntax->datum name)
                   ((? symbol? file) (symbol->string file))
                   (request request))))
    (match (and (not (member request '((guile) (guile-user))))
                ((%own-library-procedure '(lode loader) 'which-all) request))
      (#f (say "~s is built in, and has no file." request))
      (() (%raise-not-found request))
      ((file . hidden)
       (say "~a" file)
       (for-each (lambda (file) (say "  hides ~a" file)) hidden)))))

(define (show-paths)
  (for-each (lambda (name folders)
              (say "~a:" name)
              (for-each (lambda (folder) (say "  ~a" folder)) folders))
            '(%load-path %fallback-load-path %load-compiled-path)
            (list %load-path %fallback-load-path %load-compiled-path)))

(define (expand form)
  ((%own-library-procedure '(ice-9 pretty-print) 'pretty-print) (macroexpand form)))

(define (time form)
  (define (readings)
    (list (get-internal-real-time) (get-internal-run-time)
          (assq-ref (gc-stats) 'heap-total-allocated)))
  (define (milliseconds units)
    (/ (round (/ (* 1e6 units) internal-time-units-per-second)) 1000))
  (let* ((before (readings))
         (results (evaluate form))
         (spent (map - (readings) before)))
    (show-values results)
    (fresh-line)
    (say ";; ~a ms real time, ~a ms run time, ~a kB allocated"
         (milliseconds (first spent)) (milliseconds (second spent)) (quotient (third spent) 1000))))

(define (show-backtrace)
  (match (latest-frames)
    (#f (say "There has been no error."))
    (() (say "None of your procedures was running."))
    (frames (display ((%own-library-procedure '(lode report) 'backtrace-text) frames)))))

(define (disassemble form)
  (for-each (lambda (value)
              (if (procedure? value)
                  (%disassemble value)
                  (complain "~s is not a procedure." value)))
            (evaluate form)))

(define (switch-language name)
  (let ((language (lookup-language (syntax->datum name))))
    (current-language language)
    (set! (repl-language (current-repl)) language)))

(define commands
  (map (lambda (fields) (apply make-command fields))
       `((("help" "h" "?") "[COMMAND]" command "List the commands, or describe one." ,help)
         (("use" "import") "[MODULE]..." module "Import modules, or list those imported." ,use)
         (("module" "m") "[MODULE]" module "Enter a module, or name the current one." ,enter-module)
         (("load" "l") "FILE" file "Load a file into the current module." ,%load-script)
         (("reload" "re") "[MODULE]" module "Reload a module, or all that are out of date." ,reload)
         (("which") "MODULE|FILE" module "Show the file that a name stands for." ,which)
         (("path") "" expression "Show the folders that are searched." ,show-paths)
         (("expand" "exp") "EXPRESSION" expression "Show it with its macros expanded." ,expand)
         (("time" "t") "EXPRESSION" expression "Evaluate it, and show the time taken." ,time)
         (("describe" "d") "EXPRESSION" expression "Show what it is, with its documentation."
          ,describe)
         (("apropos" "a") "REGEXP" pattern "List the visible names that match." ,apropos)
         (("backtrace" "bt") "" expression "Show all the calls at the latest error."
          ,show-backtrace)
         (("disassemble" "x") "PROCEDURE" expression "Show its bytecode." ,disassemble)
         (("language" "L") "NAME" expression "Read another language from now on." ,switch-language)
         (("quit" "q") "" expression "Leave, as Ctrl-D does." ,(lambda () (quit))))))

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
  (match (peek-char port)
    ((or (? eof-object?) #\newline #\;) (rest-of-line port) '())
    ((? char-whitespace?) (read-char port) (read-operands port))
    (_ (let ((form (read-syntax port)))
         (cons form (read-operands port))))))

(define (accepts? procedure count)
  (match (procedure-minimum-arity procedure)
    ((required optional rest?)
     (and (>= count required) (or rest? (<= count (+ required optional)))))))

(define (read-added-operands repl count port)
  (let* ((read-form (language-reader (repl-language repl)))
         (forms (map-in-order (lambda (_) (read-form port (current-module))) (iota count))))
    (append (list repl) (remove eof-object? forms) (map syntax->datum (read-operands port)))))

(define (read-command repl port)
  "Read the command whose comma has been taken from PORT, and return a thunk that runs it in REPL."
  (let* ((name (read-delimited " \t\r\n(\"" port 'peek))
         (command (find-command name))
         (operands (cond ((not command) (read-text-operand port))
                         ((command-form-count command)
                          => (lambda (count) (read-added-operands repl count port)))
                         ((memq (command-kind command) '(module expression)) (read-operands port))
                         (else (read-text-operand port)))))
    (lambda ()
      (cond ((not command) (complain-of-unknown name))
            ((accepts? (command-procedure command) (length operands))
             (fresh-line)
             (parameterize ((current-repl repl))
               (apply (command-procedure command) operands)))
            (else (complain "Usage: ~a" (usage command)))))))

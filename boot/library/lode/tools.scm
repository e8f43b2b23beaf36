;;; lode-tools: picks the command, and reports its errors. A command is a module that exports
;;; `command`, and only the chosen one is loaded. Run under the name of one of Guile's tools, it
;;; stands in for that.
(define-module (lode tools)
  #:use-module (ice-9 match)
  #:use-module (lode tools command)
  #:use-module ((lode internal) #:select (%lode-version))
  #:export (main))

(define command-names
  '("which" "deps" "check" "compile" "cache" "make-module-catalog" "merge-module-catalogs"
    "search-paths" "guile-env"))

(define (find-command name)
  (unless (member name command-names)
    (usage-error "unknown command ~s" name))
  (module-ref (resolve-interface (list 'lode 'tools (string->symbol name))) 'command))

(define (show-commands port)
  (display "Usage: lode-tools COMMAND [ARGUMENT...]\n\nCommands:\n" port)
  (for-each (lambda (name) (show-row name (command-summary (find-command name)) port))
            command-names)
  (show-row "help [COMMAND]" "Show this list, or a command's options." port)
  (show-row "--version" "Show the version." port))

(define (dispatch arguments)
  (match arguments
    (() (show-commands (current-error-port)) 2)
    (((or "help" "--help" "-h") . (or () ("help"))) (show-commands (current-output-port)) 0)
    (((or "help" "--help" "-h") name . _) (show-help name (find-command name)) 0)
    (("--version" . _) (simple-format #t "lode-tools ~a\n" (%lode-version)) 0)
    ((name . arguments) (if (run-command name (find-command name) arguments) 0 1))))

(define stand-ins
  '(("guild" . guild) ("guile-tools" . guild) ("guile-config" . guile-config)
    ("guile-snarf" . guile-snarf)))

(define (find-stand-in program)
  (let ((name (assoc-ref stand-ins (basename program "-3.0"))))
    (and name (module-ref (resolve-interface (list 'lode 'tools 'as-guile name)) 'main))))

(define (help-command words)
  (match (cons (program-name) words)
    (("lode-tools" (? (lambda (word) (member word command-names)) name) . _)
     (string-append "lode-tools help " name))
    (("lode-tools" . _) "lode-tools help")
    ((program "compile" . _) (string-append program " compile --help"))
    ((program . _) (string-append program " --help"))))

(define (reporting-errors thunk words)
  (catch #t
    thunk
    (lambda (key . details)
      (case key
        ((quit) (apply throw key details))
        ((usage-error) (complain "~a; see ~a" (car details) (help-command words)) 2)
        (else (report-error key details) 1)))))

(define (run-stand-in stand-in program words)
  (match (parameterize ((program-name (basename program)))
           (reporting-errors (lambda () (stand-in words)) words))
    ;; A script is someone's program, so its errors get the full report.
    ((? procedure? script) (script))
    (status status)))

(define (main arguments)
  "Run lode-tools with ARGUMENTS, which start with the program's name, and exit: with 0 for success,
1 for failure and 2 for a wrong command line."
  ;; A write past the file-size limit must fail, not kill, or its temporary file would stay.
  (sigaction SIGXFSZ SIG_IGN)
  (match-let (((program . words) arguments))
    (exit (match (find-stand-in program)
            (#f (reporting-errors (lambda () (dispatch words)) words))
            (stand-in (run-stand-in stand-in program words))))))

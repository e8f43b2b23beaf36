;;; The stand-in for guild. Its compile is lode-tools's; any other command is a module (scripts NAME).
(define-module (lode tools as-guile guild)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools command)
  #:use-module (lode tools as-guile installation)
  #:autoload (lode tools compile) (command)
  #:export (main))

(define (script-module name)
  (let ((module (resolve-module (list 'scripts (string->symbol name)) #:ensure #f)))
    (and module (module-variable module 'main) module)))

(define (required-script name)
  (or (script-module name)
      (begin
        ;; If the loader passed a file over, importing it says why.
        (when (member name (script-names))
          (resolve-interface (list 'scripts (string->symbol name))))
        (usage-error "unknown script ~s" name))))

(define (script-names)
  (sort (delete-duplicates
         (append-map (lambda (folder)
                       (filter-map (lambda (entry)
                                     (and (string=? (file-extension entry) ".scm")
                                          (without-extension entry)))
                                   (folder-entries (in-vicinity folder "scripts"))))
                     (append %load-path %fallback-load-path)))
        string<?))

(define (show-commands all?)
  (display "Usage: guild COMMAND [ARGUMENT...]\n\nCommands:\n")
  (show-row "compile" (command-summary command) (current-output-port))
  (for-each (lambda (name)
              (let ((module (false-if-exception (script-module name))))
                (when (and module (or all? (module-ref module '%include-in-guild-list #t)))
                  (show-row name (module-ref module '%summary "") (current-output-port)))))
            (lset-difference string=? (script-names) '("compile" "help" "list")))
  (show-row "help [--all | COMMAND]" "Show this list, a longer one, or a command's help."
            (current-output-port)))

(define (show-script-help name)
  (let ((module (required-script name)))
    (simple-format #t "Usage: guild ~a\n"
                   (module-ref module '%synopsis (string-append name " [ARGUMENT...]")))
    (for-each (lambda (text) (when text (simple-format #t "~a\n" text)))
              (list (module-ref module '%summary #f) (module-ref module '%help #f)))))

(define (main arguments)
  "Do what guild does with ARGUMENTS, and return true for success, or a thunk that runs a script."
  (match arguments
    ((or () ((or "help" "list" "--help" "-h") . (or () ("help") ("list")))) (show-commands #f))
    (((or "help" "list") (or "--all" "-a")) (show-commands #t))
    (((or "--version" "-v") . _) (show-version "guild"))
    (("help" "compile") (show-help "compile" command))
    (("help" name) (show-script-help name))
    (("compile" "--version") (show-version "compile"))
    (("compile" . rest) (run-command "compile" command rest))
    ((name . rest)
     (let ((script (module-ref (required-script name) 'main)))
       (lambda () (apply script rest))))))

;;; The commands that find, load and enter modules.
(define-module (lode repl modules)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode repl debugger)
  #:use-module (lode repl messages)
  #:use-module ((lode internal)
                #:select (%all-modules %load-script %own-library-procedure %raise-not-found
                          %stale-modules))
  #:export (use enter-module call-in-module load-file reload which show-paths))

(define (use . specifications)
  "Import SPECIFICATIONS as `use-modules' does, or list the modules that are imported."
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
  "Make the module NAME current, or print the name of the current one."
  (if name
      (set-current-module (existing-module name))
      (say "~s" (module-name (current-module)))))

(define (call-in-module name thunk)
  "Call THUNK while the module NAME is current."
  (let ((module (existing-module name)))
    (save-module-excursion (lambda () (set-current-module module) (thunk)))))

(define (load-file file)
  "Load FILE into the current module."
  (call-debugging (lambda () (%load-script file))))

(define* (reload #:optional name)
  "Reload the module NAME, or all that are out of date."
  (match (if name (list (existing-module name)) (%stale-modules))
    (() (say "No loaded module has changed."))
    (modules (for-each (lambda (module)
                         (reload-module module)
                         (say "Reloaded ~s" (module-name module)))
                       modules))))

(define (which name)
  "Print the file that NAME, a module's or a file's, stands for, and those that it hides."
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
  "Print the folders that are searched."
  (for-each (lambda (name folders)
              (say "~a:" name)
              (for-each (lambda (folder) (say "  ~a" folder)) folders))
            '(%load-path %fallback-load-path %load-compiled-path)
            (list %load-path %fallback-load-path %load-compiled-path)))

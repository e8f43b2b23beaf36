;;; What the programs do once their command line is parsed.  boot/program turns the switches into
;;; steps, each a procedure of this file or of the loader with its arguments.

(define %steps '())

(define (%run-program steps)
  "Take each of STEPS, and return the status with which the process should exit."
  (set! %steps steps)
  (%call-reporting-errors
   (lambda ()
     (%call-with-default-prompt (lambda () (%take-steps steps)))
     0)
   (lambda (exception)
     (cond ((%exit-request? exception) (%exit-status (exception-args exception)))
           ((%output-closed? exception) (+ 128 SIGPIPE))
           (else 1)))
   noop))

(define (%repl-is-wanted?)
  (and (assq %start-repl %steps) #t))

(define %batch-mode-ensured? #f)

(define-public (ensure-batch-mode!)
  "Make an uncaught error end the process, even under the REPL, as a forked child wants."
  (set! %batch-mode-ensured? #t))

;; The REPLs that are running, the innermost first.
(define-public *repl-stack* (make-fluid '()))

(define-public (batch-mode?)
  "Return true if an uncaught error would end the process."
  (or %batch-mode-ensured? (not (or (%repl-is-wanted?) (pair? (fluid-ref *repl-stack*))))))

(define (%take-steps steps)
  (unless (null? steps)
    (apply (car (car steps)) (cdr (car steps)))
    (%take-steps (cdr steps))))

;; Programs use shift, and abort, with no prompt of their own around them.
(define (%call-with-default-prompt thunk)
  (call-with-prompt (default-prompt-tag)
    thunk
    (lambda (continuation procedure)
      (%call-with-default-prompt (lambda () (procedure continuation))))))

(define (%exit-status arguments)
  (cond ((not (pair? arguments)) 0)
        ((exact-integer? (car arguments)) (logand (car arguments) 255))
        ((car arguments) 0)
        (else 1)))

(define (%prepend-to-load-path! . folders)
  (set! %load-path (append folders %load-path)))

(define (%prepend-to-compiled-path! . folders)
  (set! %load-compiled-path (append folders %load-compiled-path)))

(define (%prepend-to-load-extensions! . extensions)
  (set! %load-extensions (append extensions %load-extensions)))

(define (%use-numbered-srfis . numbers)
  (use-srfis (map string->number numbers)))

;; Code that was typed has no file in which a report could find its lines.  This is an alist from
;; the name that stands for the file to the pieces of text, the latest first.
(define %typed-sources '())

(define (%note-typed-text! name text)
  "Note that TEXT continues the typed source called NAME."
  (let ((earlier (or (assoc-ref %typed-sources name) '())))
    (set! %typed-sources (assoc-set! %typed-sources name (cons text earlier)))))

(define (%open-typed-source name text)
  (let ((port (open-input-string text)))
    (%note-typed-text! name text)
    (set-port-filename! port name)
    port))

(define (%evaluate-command-text text)
  (let ((port (%open-typed-source "<command line>" text)))
    (let loop ()
      (let ((form (read-syntax port)))
        (unless (eof-object? form)
          (primitive-eval form)
          (loop))))))

(define (%call-entry-point text)
  "Call the procedure that TEXT gives with the command line.  A module's name gives its main."
  (let* ((form (read (%open-typed-source "<entry point>" text)))
         (module-name? (and (pair? form) (list? form) (and-map symbol? form)
                            (not (memq (car form) '(@ @@))))))
    (when (eof-object? form)
      (error "-e needs a function"))
    ((if module-name?
         (module-ref (resolve-interface form) 'main)
         (eval form (current-module)))
     (command-line))
    ;; No tail call, so that a report can tell what was called.
    *unspecified*))

(define* (%profile-later-steps #:optional file)
  "Take the other steps under the profiler, and end the program."
  ((%own-library-procedure '(lode debug profile) 'profile-program)
   (lambda () (%call-with-default-prompt (lambda () (%take-steps (cdr %steps)))))
   file)
  (exit))

(define (%run-tools)
  ((module-ref (resolve-interface '(lode tools)) 'main) (command-line)))

(define (%load-init-file)
  ((%own-library-procedure '(lode repl init-file) 'load-init-file)))

(define (%start-repl)
  ((%own-library-procedure '(lode repl) 'run-repl)))

(define* (%listen #:optional place)
  ((%own-library-procedure '(lode repl listen) 'listen-at) place))

(define (%library-procedure module name)
  "Return NAME from MODULE, which comes with lode, even if the load path no longer leads there."
  (let* ((found (resolve-module module #:ensure #f))
         (variable (and found (module-local-variable found name))))
    (if variable (variable-ref variable) (%own-library-procedure module name))))

;; Guile gives these two to every script.
(define-public (compile expression . options)
  "Compile and run EXPRESSION.  OPTIONS are those of `compile' in (system base compile)."
  (apply (%library-procedure '(system base compile) 'compile) expression options))

(define-public (compile-file file . options)
  "Compile FILE.  OPTIONS are those of `compile-file' in (system base compile)."
  (apply (%library-procedure '(system base compile) 'compile-file) file options))

(define (%own-library-procedure module name)
  "Return NAME from lode's own MODULE, whatever the program has done to the loader's settings."
  ;; The settings are shared by all threads, so they are changed only if there is something to load.
  (let ((loaded (resolve-module module #f #:ensure #f)))
    (module-ref (if (and loaded (module-local-variable loaded name))
                    (resolve-interface module)
                    (%load-own-interface module))
                name)))

(define (%load-own-interface module)
  (let ((path %load-path)
        (compiled-path %load-compiled-path)
        (extensions %load-extensions)
        (hook %load-hook)
        (verbose? %load-verbosely)
        (tracing? #f))
    (dynamic-wind
      (lambda ()
        (set! %load-path (list (%library-dir)))
        (set! %load-compiled-path (list (%own-compiled-folder)))
        (set! %load-extensions '(".scm"))
        (set! %load-hook #f)
        (set! %load-verbosely #f)
        (set! tracing? (%set-trace-load! #f)))
      (lambda () (resolve-interface module))
      (lambda ()
        (set! %load-path path)
        (set! %load-compiled-path compiled-path)
        (set! %load-extensions extensions)
        (set! %load-hook hook)
        (set! %load-verbosely verbose?)
        (%set-trace-load! tracing?)))))

(define (%own-compiled-folder)
  (string-append (dirname (%site-ccache-dir)) "/ccache"))

;;; Starting a REPL from a program, or inside another.
(define-module (system repl repl)
  #:use-module ((lode repl) #:select (converse-through))
  #:use-module ((lode debug vm) #:select (copied-calls))
  #:use-module ((lode repl frames) #:select (note-error!))
  #:use-module (system repl common)
  #:use-module (system repl debug)
  #:export (run-repl start-repl))

(define (run-repl repl)
  "Run REPL on the current ports.  Return the list of the arguments of the exit that ends it, which
is empty at the end of the input."
  (and=> (repl-debug repl)
         (lambda (debug)
           (note-error! (copied-calls (vector->list (debug-frames debug))) (debug-index debug)
                        (debug-error-message debug))))
  (catch 'quit
    (lambda () (converse-through repl) '())
    (lambda (key . arguments) arguments)))

(define* (start-repl #:optional (language (current-language)) #:key debug)
  "Run a new REPL for LANGUAGE, as run-repl does.  DEBUG is as for `make-repl'."
  (parameterize ((current-language language))
    (run-repl (make-repl language debug))))

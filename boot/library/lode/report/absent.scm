;;; The names that Guile 3.0.8 exports and lode does not, from modules that both have.
(define-module (lode report absent)
  #:use-module (srfi srfi-1)
  #:export (absent-names absence-hint))

(define absent-names
  '(((guile) $sc-dispatch %char-set-dump %cond-expand-table
     %expanded-vtables %get-pre-modules-obarray %get-stack-size %init-rdelim-builtins
     %init-rw-builtins %print-module %resolve-variable %stacks %string-dump %symbol-dump
     %warn-auto-compilation-enabled <parameter> O_IGNORE_CTTY O_NOLINK O_NOTRANS SIGSTKSZ
     abort-hook after-backtrace-hook after-error-hook after-eval-hook after-print-hook
     after-read-hook allocate-struct assert-load-verbosity autoload-done!
     autoload-done-or-in-progress? autoload-in-progress! autoloads-done autoloads-in-progress
     before-backtrace-hook before-error-hook before-read-hook call-with-include-port
     call-with-module-autoload-lock convert-assignment debug-options-interface
     default-duplicate-binding-procedures define-option-interface frame-address frame-dynamic-link
     frame-instruction-pointer frame-return-address frame-stack-pointer gc-dump get-print-state
     has-shown-backtrace-hint? include-library-declarations load-user-init macroexpanded?
     make-autoload-interface memoize-expression memoized-typecode module-constructor
     module-defer-observers module-defined-hook module-generate-unique-id! module-import-obarray
     module-inlinable-exports module-next-unique-id module-obarray-get-handle module-obarray-ref
     module-obarray-remove! module-obarray-set! module-replacements module-transformer module-type
     module-weak-observers port-with-print-state prefab-record-types print-options-interface
     set-autoloaded! set-module-inlinable-exports! set-module-next-unique-id! set-module-obarray!
     set-module-observers! set-module-submodules! set-module-transformer!
     set-procedure-minimum-arity! signal-handlers source-whash string-any-c-code
     string-every-c-code try-load-module try-module-autoload unmemoize-expression)
    ((ice-9 i18n) %locale-dump)
    ((ice-9 ports) inherit-print-state)
    ((ice-9 session) apropos-hook source)
    ((oop goops) <dynamic-object> <vm-continuation> <vm> max-fixnum min-fixnum)
    ((system base compile) compute-compiler decompile)
    ((system base language) *current-language* invalidate-compilation-cache!)
    ((system base target) target-max-size-t target-max-size-t/scm target-max-vector-length)
    ((system foreign-library) lib->cyg)
    ((system repl common) *copying* *version* *warranty* ->string <repl> puts repl-compile
     repl-expand repl-gc-stats repl-optimize repl-optimize-cps repl-options
     repl-prepare-eval-thunk repl-tm-stats repl-welcome)
    ((system repl debug) <debug> frame->stack-vector narrow-stack->vector print-frame print-frames
     print-locals print-registers terminal-width)
    ((system syntax) syntax-session-id)
    ((system vm coverage) coverage-data->lcov coverage-data? instrumented-source-files
     instrumented/executed-lines line-execution-counts procedure-execution-count with-code-coverage)
    ((system vm frame) binding-index binding-name binding-ref binding-representation binding-set!
     binding-slot frame-bindings frame-environment frame-lookup-binding frame-object-binding
     frame-object-name frame-return-values)
    ((system vm trace) trace-calls-in-procedure trace-calls-to-procedure
     trace-instructions-in-procedure)
    ((system vm vm) set-default-vm-engine! set-vm-engine! set-vm-trace-level! vm-add-abort-hook!
     vm-add-apply-hook! vm-add-next-hook! vm-add-return-hook! vm-engine vm-remove-abort-hook!
     vm-remove-apply-hook! vm-remove-next-hook! vm-remove-return-hook! vm-trace-level)))

(define (absence-hint name modules)
  "Return a line that says so if Guile has NAME in one of the named MODULES and lode lacks it."
  (any (lambda (module)
         (and (memq name (or (assoc-ref absent-names module) '()))
              (simple-format #f "Guile has ~s in ~s, but lode does not provide it" name module)))
       modules))

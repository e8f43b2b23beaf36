;;; Compiling files ahead of time, and expressions.
(define-module (system base compile)
  #:use-module ((lode internal) #:select (%cached-file-name %compile-file %evaluate-all
                                          %library-procedure))
  #:export (compile compile-file compile-and-load compiled-file-name read-and-compile
            default-optimization-level default-warning-level))

(define (compiled-file-name file)
  "Return the name that the compiled file of FILE has in the user's cache, or #f if there is none."
  (%cached-file-name file))

(define (check-language who option given expected)
  (unless (eq? given expected)
    (scm-error 'misc-error who "lode compiles only ~S ~S, not ~S" (list option expected given) #f)))

(define (check-target who to)
  (when (memq to '(tree-il cps bytecode))
    (check-language who #:to to 'value)))

;; Guile's options for warnings and optimisation are accepted, and change nothing.

(define (checked-level level)
  (unless (and (exact-integer? level) (<= 0 level 9))
    (error "a level of warnings or optimisation is an integer from 0 to 9, not" level))
  level)

(define default-warning-level (make-parameter 1 checked-level))
(define default-optimization-level (make-parameter 2 checked-level))

(define* (compile-file file #:key output-file (from 'scheme) (to 'bytecode)
                       (env (make-fresh-user-module))
                       optimization-level warning-level opts canonicalization)
  "Compile FILE into OUTPUT-FILE, or else the user's cache, and return that file's name.  Of its
code, only what eval-when asks for at expansion time is run.  If CANONICALIZATION is absolute, the
result remembers where its source lies."
  (check-language "compile-file" #:from from 'scheme)
  (check-language "compile-file" #:to to 'bytecode)
  (let ((output (or output-file
                    (compiled-file-name file)
                    (error "there is no cache folder to compile into; give #:output-file for" file))))
    (%compile-file file output env (eq? canonicalization 'absolute))
    output))

(define* (compile-and-load file #:key (from 'scheme) (to 'value) (env (current-module))
                           optimization-level warning-level opts canonicalization)
  "Load FILE in the module ENV, and return the values of its last form."
  (check-language "compile-and-load" #:from from 'scheme)
  (check-language "compile-and-load" #:to to 'value)
  (save-module-excursion
   (lambda ()
     (set-current-module env)
     (load-in-vicinity (getcwd) file))))

(define (through-scheme name source from to env level opts)
  "Call the translator NAME on SOURCE, and if TO is value, evaluate the Scheme that it gives."
  (let ((form ((%library-procedure '(system base compile translation) name)
               source from (if (eq? to 'value) 'scheme to) env
               (or level (default-optimization-level)) (or opts '()))))
    (if (eq? to 'value) (eval form env) form)))

(define* (compile expression #:key (from 'scheme) (to 'value) (env (make-fresh-user-module))
                  optimization-level warning-level opts)
  "Compile EXPRESSION in the module ENV, run it, and return its values.  FROM may be any language
whose compilers lead to Scheme, and TO one on that way, to stop there."
  (check-target "compile" to)
  (if (and (eq? from 'scheme) (eq? to 'value))
      (eval expression env)
      (through-scheme 'translate expression from to env optimization-level opts)))

(define* (read-and-compile port #:key (from 'scheme) (to 'bytecode) (env (make-fresh-user-module))
                           optimization-level warning-level opts)
  "Compile and run the forms of PORT in the module ENV, close PORT, and return the values of the
last.  TO must be given: as value, or as a language, as for compile."
  (check-target "read-and-compile" to)
  (save-module-excursion
   (lambda ()
     (set-current-module env)
     (call-with-port port
       (lambda (port)
         (if (and (eq? from 'scheme) (eq? to 'value))
             (%evaluate-all (lambda () ((or (fluid-ref current-reader) read-syntax) port)))
             (through-scheme 'read-translated port from to env optimization-level opts)))))))

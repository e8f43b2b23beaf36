;;; Looking through the bindings of a module.

(define-public (module-map procedure module)
  "Return what PROCEDURE gives for the name and variable of each of MODULE's own bindings."
  (map (lambda (name) (procedure name (module-local-variable module name))) (%module-names module)))

(define-public (module-for-each procedure module)
  "Call PROCEDURE with the name and variable of each of MODULE's own bindings."
  (module-map procedure module)
  *unspecified*)

(define-public (module-search procedure module argument)
  "Return the first true result of PROCEDURE for a module and ARGUMENT.  Try MODULE, and then in the
same way each module that it uses."
  (or (procedure module argument)
      (or-map (lambda (used) (module-search procedure used argument)) (%module-uses module))))

(define-public (module-reverse-lookup module variable)
  "Return the name that VARIABLE has in MODULE or in a module that it uses, or #f."
  (define (own-name module variable)
    (or-map (lambda (name) (and (eq? (module-local-variable module name) variable) name))
            (%module-names module)))
  (%check-argument "module-reverse-lookup" 2 variable? variable)
  (module-search own-name (or module the-root-module) variable))

(define-public (module-symbol-interned? module name)
  "Return true if MODULE has or imports a variable for NAME, with a value or without."
  (and (module-variable module name) #t))

(define-public (module-symbol-locally-interned? module name)
  "Return true if MODULE has its own variable for NAME, with a value or without."
  (and (module-local-variable module name) #t))

(define (%value-or-default variable name default)
  (cond ((and variable (variable-bound? variable)) (variable-ref variable))
        ((pair? default) (car default))
        (else (error "Unbound variable." name))))

(define-public (module-symbol-binding module name . default)
  "Return the value of NAME in MODULE, or else DEFAULT."
  (%value-or-default (module-variable module name) name default))

(define-public (module-symbol-local-binding module name . default)
  "Return the value that MODULE itself gives NAME, or else DEFAULT."
  (%value-or-default (module-local-variable module name) name default))

(define-public (module-clear! module)
  "Remove all of MODULE's own variables."
  (call-with-deferred-observers
   (lambda () (for-each (lambda (name) (module-remove! module name)) (%module-names module)))))

(define*-public (module-gensym #:optional (prefix " mg") (module (current-module)))
  "Return a new symbol whose name starts with PREFIX.  It is new to MODULE, as to all others."
  (gensym prefix))

;;; An autoload needs no interface, so one is made only for a program that asks what a module uses.

(define %autoload-interfaces (make-weak-key-hash-table))

(define (%autoload-interface autoload)
  (or (hashq-ref %autoload-interfaces autoload)
      (let ((interface (%new-interface (car autoload))))
        (set-module-kind! interface 'autoload)
        (%add-autoloads! interface (car autoload) (cdr autoload))
        (hashq-set! %autoload-interfaces autoload interface)
        interface)))

(define (%autoloaded-by module)
  (map %autoload-interface (reverse (%module-property module 'autoloads '()))))

(define-public (module-uses module)
  "Return the modules from which MODULE imports, with an interface for each autoload at the end."
  (append (%module-uses module) (%autoloaded-by module)))

(define-public (set-module-uses! module uses)
  "Make MODULE import from just the modules in USES.  Its autoloads stay."
  (let ((autoloaded (%autoloaded-by module)))
    (%set-module-uses! module (filter (lambda (used) (not (memq used autoloaded))) uses))))

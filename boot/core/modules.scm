;;; Finding, defining and importing modules.

(export define-module use-modules export export-syntax export! re-export re-export-syntax)

(define-public (make-fresh-user-module)
  "Return a new module with no name that imports the core."
  (let ((module (make-module)))
    (beautify-user-module! module)
    (unless (user-modules-declarative?) (set-module-declarative?! module #f))
    module))

(define-public (beautify-user-module! module)
  "Give MODULE a public interface, and let it import the core."
  (%ensure-interface! module)
  (module-use! module the-scm-module))

(define-public (purify-module! module)
  "Stop MODULE from importing the core."
  (%set-module-uses! module (delq the-scm-module (%module-uses module))))

(define (%module-property module key default)
  (let ((entry (assq key (%module-properties module))))
    (if entry (cdr entry) default)))

(define (%set-module-property! module key value)
  (%set-module-properties! module
                           (acons key value (filter (lambda (entry) (not (eq? (car entry) key)))
                                                    (%module-properties module)))))

(define-public user-modules-declarative? (make-parameter #t))

(define (%user-module? module)
  (and (module-public-interface module)
       (not (eq? module the-root-module))
       (not (eq? module (%registered-module '(guile-user))))))

(define-public (module-declarative? module)
  "Return true if MODULE was declared not to redefine its names.  lode lets it do so all the same."
  (%module-property module 'declarative? (%user-module? module)))

(define-public (set-module-declarative?! module declarative?)
  "Set what module-declarative? says of MODULE."
  (%set-module-property! module 'declarative? declarative?))

(define (%seek-module name)
  "Return the module called NAME, loaded if need be, or #f if there is none."
  (cond ((%watched?) (%seek-module-for-watcher name))
        ((%settled-module name))
        (else (%claim-and-load name))))

;; Until a program sets one, finding a module need not walk the tree.
(define %has-submodule-binders? #f)

(define (%claim-and-load name)
  (dynamic-wind
    (lambda () (%claim-module! name))
    (lambda ()
      (or (%defined-module name)
          (and %has-submodule-binders? (%module-in-tree name) (%defined-module name))
          (let ((found (%open-module name)))
            (and found (%load-module name found)))))
    (lambda () (%release-module! name))))

;; A transformer that catches errors asked for a module when its form was compiled.  To check that
;; form the module is loaded, and an error is kept for the transformer, which then runs again.
(define %kept-load-error #f)

(define (%try-seek-module name)
  (with-exception-handler
      (lambda (exception)
        (set! %kept-load-error (cons name exception))
        'failed)
    (lambda () (%seek-module name))
    #:unwind? #t))

(define (%seek-module-after-check name)
  (let ((kept %kept-load-error))
    (set! %kept-load-error #f)
    (if (and kept (equal? (car kept) name))
        (raise-exception (cdr kept))
        (%seek-module name))))

(define (%load-module name found)
  (if (pair? found)
      (%load-native-module-called name (car found) (cdr found))
      (%load found (make-module 0 (list the-scm-module))))
  (or (%registered-with-interface name)
      (%reject-module-file name found)))

(define (%registered-with-interface name)
  (let ((module (%registered-module name)))
    (and module (module-public-interface module) module)))

;; Its init function may define the module itself, or define things in the current module.
(define (%load-native-module-called name file init-function)
  (let ((module (%module-to-define name))
        (loaded? #f))
    (beautify-user-module! module)
    (set-module-filename! module file)
    (%set-module-properties! module (acons 'init-function init-function (%module-properties module)))
    (dynamic-wind
      noop
      (lambda ()
        (%call-in-module module (lambda () (%load-native-module file init-function)))
        (set! loaded? #t))
      (lambda () (unless loaded? (%register-module! name #f))))))

(define (%reject-module-file name found)
  (let ((defined (%load-defined found)))
    (if defined
        (scm-error 'misc-error #f "no code for module ~S: its file ~A defines ~S instead"
                   (list name (%load-file found) (module-name defined)) #f)
        (scm-error 'misc-error #f "no code for module ~S: its file ~A has no define-module form"
                   (list name (%load-file found)) #f))))

(define (%require-module name)
  (or (%seek-module name) (%raise-missing-module name)))

(define*-public (resolve-module name #:optional (load? #t) version #:key (ensure #t))
  "Return the module called NAME.  With LOAD?, load it if need be.  If there is none, make an empty
one if ENSURE is true, and else return #f."
  (let ((module (or (and load? (not (null? name)) (%seek-module name))
                    (%registered-module name)
                    (and %has-submodule-binders? (%module-in-tree name))
                    (and (or ensure (null? name)) (%make-empty-module name)))))
    (when module (%check-version module version))
    module))

(define (%make-empty-module name)
  (let ((module (make-module)))
    (set-module-name! module name)
    (set-module-kind! module 'directory)
    (%register-module! name module)
    module))

(define (%check-version module version)
  (unless (or (not version) (version-matches? version (or (module-version module) '())))
    (error "incompatible module version already loaded" (module-name module))))

(define-public (version-matches? reference version)
  "Return true if VERSION, a list of numbers, is one that the R6RS version REFERENCE asks for."
  (define (combined? reference matches? otherwise)
    (case (and (pair? reference) (car reference))
      ((and) (and-map matches? (cdr reference)))
      ((or) (or-map matches? (cdr reference)))
      ((not) (not (matches? (cadr reference))))
      (else (otherwise))))
  (define (part-matches? part number)
    (combined? part (lambda (part) (part-matches? part number))
               (lambda ()
                 (case (and (pair? part) (car part))
                   ((>=) (>= number (cadr part)))
                   ((<=) (<= number (cadr part)))
                   (else (eqv? part number))))))
  (combined? reference (lambda (reference) (version-matches? reference version))
             (lambda ()
               (let loop ((parts reference) (numbers version))
                 (or (null? parts)
                     (and (pair? numbers)
                          (part-matches? (car parts) (car numbers))
                          (loop (cdr parts) (cdr numbers))))))))

(define-public (reload-module module)
  "Load the file of MODULE again, and return MODULE."
  (let ((file (or (%module-source-file module) (module-filename module)))
        (init-function (assq-ref (%module-properties module) 'init-function)))
    (cond ((not file) (error "unknown file name for module" module))
          (init-function (%call-in-module module (lambda () (%load-native-module file init-function))))
          (else (%load (%open-beside file "") (make-fresh-user-module))))
    module))

(define*-public (resolve-interface name #:key select (hide '()) prefix renamer version)
  "Return the interface of the module called NAME.  SELECT lists the names to take, each a symbol or
(name . new-name), and HIDE those to leave out.  PREFIX or the procedure RENAMER changes them."
  (let* ((module (%require-module name))
         (interface (module-public-interface module)))
    (when version (%check-version module version))
    (if (or select prefix renamer (pair? hide))
        (%custom-interface module select hide prefix renamer)
        interface)))

(define (%new-interface name)
  (let ((interface (make-module)))
    (set-module-name! interface name)
    (set-module-kind! interface 'custom-interface)
    interface))

(define (%no-such-binding name module-name)
  (scm-error 'unbound-variable "resolve-interface" "no binding `~A' in module ~A"
             (list name module-name) #f))

(define (%exported-names interface)
  (let collect ((interface interface) (seen '()))
    (if (memq interface seen)
        '()
        (apply append (%module-names interface)
               (map (lambda (used) (collect used (cons interface seen))) (%module-uses interface))))))

(define (%custom-interface module select hide prefix renamer)
  (let ((exports (module-public-interface module))
        (rename (or renamer (if prefix (symbol-prefix-proc prefix) identity)))
        (interface (%new-interface (module-name module))))
    (for-each (lambda (name)
                (unless (module-variable exports name) (%no-such-binding name (module-name module))))
              hide)
    (for-each (lambda (item)
                (let ((name (if (pair? item) (car item) item))
                      (new-name (rename (if (pair? item) (cdr item) item))))
                  ;; As in Guile, #:select also reaches what is not exported.
                  (unless (or (memq name hide)
                              (%share-binding! exports name interface new-name)
                              (and (module-local-variable module name)
                                   (%share-binding! module name interface new-name)))
                    (%no-such-binding name (module-name module)))))
              (cond (select)
                    ((and (not renamer) (%share-all! exports interface (or prefix '#{}#) hide)) '())
                    (else (%exported-names exports))))
    interface))

(define-public (module-use-interfaces! module interfaces)
  "Make MODULE import from each of INTERFACES."
  (for-each (lambda (interface) (module-use! module interface)) interfaces))

(define (%as-keyword option)
  "Return OPTION, but a keyword if it is written in the old way, as :export."
  (let ((text (and (symbol? option) (symbol->string option))))
    (if (and text (string-prefix? ":" text))
        (symbol->keyword (string->symbol (substring text 1)))
        option)))

(define (%specified-interface specification)
  (cond ((not (and (pair? specification) (list? specification)))
         (syntax-violation 'use-modules "invalid module specification" specification))
        ((pair? (car specification))
         (apply resolve-interface (map %as-keyword specification)))
        (else (module-public-interface (%require-module specification)))))

(define (%use-modules specifications)
  (unless (null? specifications)
    (module-use! (current-module) (%specified-interface (car specifications)))
    (%use-modules (cdr specifications))))

(define*-public (module-re-export! module names #:key replace?)
  "Export NAMES, which MODULE imports.  With REPLACE?, they win over other imports."
  (%re-export! module names replace?))

(define (%add-autoloads! module source items)
  (for-each (lambda (item)
              (if (pair? item)
                  (%add-autoload! module (cdr item) source (car item))
                  (%add-autoload! module item source item)))
            items))

(define-public (module-autoload! module . specifications)
  "SPECIFICATIONS are modules' names, each followed by a list of names.  Let MODULE import those
names, and load their module when one is first needed."
  (let loop ((rest specifications))
    (when (pair? rest)
      (%add-autoloads! module (car rest) (cadr rest))
      (let ((autoload (cons (car rest) (cadr rest)))
            (earlier (%module-property module 'autoloads '())))
        (unless (member autoload earlier)
          (%set-module-property! module 'autoloads (cons autoload earlier))))
      (loop (cddr rest)))))

;; Code may name what an optional module has, as long as it does not run without it.
(define (%resolve-autoload name binding)
  (let ((module (%seek-module name)))
    (and module
         (or (module-variable (module-public-interface module) binding)
             (module-local-variable module binding)))))

;; The expander asks only whether the name is a macro.  An error is for whoever uses the name.
(define (%try-autoload name binding)
  (with-exception-handler
      (lambda (exception)
        (if (%exit-request? exception) (raise-exception exception) 'failed))
    (lambda () (%resolve-autoload name binding))
    #:unwind? #t))

(define (%for-each-module-option options procedure)
  "Call PROCEDURE with the keyword of each of OPTIONS, and the list that starts with its operands."
  (unless (null? options)
    (let* ((keyword (if (keyword? (car options)) (car options) (%as-keyword (car options))))
           (count (case keyword
                    ((#:use-module #:export #:replace #:re-export #:re-export-and-replace #:version
                                   #:use-syntax #:export-syntax #:re-export-syntax #:duplicates
                                   #:filename #:declarative?)
                     1)
                    ((#:autoload) 2)
                    ((#:pure #:no-backtrace) 0)
                    (else #f))))
      (unless (and count (or (< count 1) (pair? (cdr options))) (or (< count 2) (pair? (cddr options))))
        (syntax-violation 'define-module "unknown option, or one that lacks its value" options))
      (procedure keyword (cdr options))
      (%for-each-module-option (list-tail (cdr options) count) procedure))))

;; Exports come first, so that a module in an import cycle with this one finds them.
(define (%declare-module name options)
  (let ((module (%module-to-define name))
        (imports '())
        (re-exports '()))
    (%ensure-interface! module)
    (unless (user-modules-declarative?) (set-module-declarative?! module #f))
    (unless (or (memq #:pure options) (memq ':pure options))
      (module-use! module the-scm-module))
    (%for-each-module-option options
      (lambda (keyword operands)
        (case keyword
          ((#:use-module #:use-syntax #:autoload) (set! imports (acons keyword operands imports)))
          ((#:export #:export-syntax) (module-export! module (car operands)))
          ((#:replace) (module-replace! module (car operands)))
          ((#:re-export #:re-export-syntax) (set! re-exports (acons (car operands) #f re-exports)))
          ((#:re-export-and-replace) (set! re-exports (acons (car operands) #t re-exports)))
          ((#:version) (set-module-version! module (car operands)))
          ((#:declarative?) (set-module-declarative?! module (car operands)))
          ((#:duplicates) (%name-duplicates-handlers! module (car operands))))))
    (for-each (lambda (import)
                (if (eq? (car import) #:autoload)
                    (module-autoload! module (cadr import) (caddr import))
                    (module-use! module (%specified-interface (cadr import)))))
              (reverse imports))
    (for-each (lambda (entry) (%re-export! module (car entry) (cdr entry))) (reverse re-exports))
    module))

(define (%define-module name options)
  (let ((module (%declare-module name options)))
    (set-current-module module)
    module))

(define*-public (define-module* name #:key filename pure version (imports '()) (exports '())
                  (replacements '()) (re-exports '()) (re-export-replacements '()) (autoloads '())
                  (duplicates '()) declarative?)
  "Return the module called NAME, defined as by define-module, but not made the current one.  IMPORTS
are as for process-use-modules, and AUTOLOADS as for module-autoload!."
  (let ((module (%declare-module name `(,@(if pure '(#:pure) '()) #:version ,version
                                        #:declarative? ,declarative?
                                        #:export ,exports #:replace ,replacements))))
    (when filename (set-module-filename! module filename))
    (when (and duplicates (not (null? duplicates))) (%name-duplicates-handlers! module duplicates))
    (module-use-interfaces! module (%resolve-interfaces imports))
    (apply module-autoload! module autoloads)
    (%re-export! module re-exports #f)
    (%re-export! module re-export-replacements #t)
    module))

(define (%resolve-interfaces imports)
  (map-in-order (lambda (arguments) (apply resolve-interface arguments)) imports))

(define-public (process-use-modules imports)
  "Import into the current module.  Each of IMPORTS is a list of arguments for resolve-interface."
  (module-use-interfaces! (current-module) (%resolve-interfaces imports)))

(define (%quoted-but-for-renamers form)
  "Return an expression for FORM as a datum, in which what follows #:renamer is evaluated."
  (if (%mentions? (syntax->datum form) '(#:renamer :renamer))
      (syntax-case form ()
        ((keyword renamer . rest)
         (memq (syntax->datum #'keyword) '(#:renamer :renamer))
         #`(cons* #:renamer renamer #,(%quoted-but-for-renamers #'rest)))
        ((first . rest)
         #`(cons #,(%quoted-but-for-renamers #'first) #,(%quoted-but-for-renamers #'rest))))
      #`(quote #,form)))

(define-syntax define-module
  (lambda (form)
    (syntax-case form ()
      ((_ (part ...) . options)
       (and (pair? #'(part ...)) (and-map identifier? #'(part ...)))
       #`(eval-when (expand load eval)
           (%define-module '(part ...) #,(%quoted-but-for-renamers #'options)))))))

(define-syntax use-modules
  (lambda (form)
    (syntax-case form ()
      ((_ specification ...)
       #`(eval-when (expand load eval)
           (%use-modules #,(%quoted-but-for-renamers #'(specification ...))))))))

(define-syntax-rule (export name ...)
  (%export! '(name ...)))

(define-syntax-rule (export-syntax name ...)
  (export name ...))

(define-syntax-rule (export! name ...)
  (eval-when (expand load eval) (module-replace! (current-module) '(name ...))))

(define-syntax-rule (re-export name ...)
  (%re-export-here '(name ...)))

(define-syntax-rule (re-export-syntax name ...)
  (re-export name ...))

(define (%re-export-here names)
  (%re-export! (current-module) names #f))

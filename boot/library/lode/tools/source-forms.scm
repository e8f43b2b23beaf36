;;; What a file's text says about modules and other files, found without running or expanding it.
(define-module (lode tools source-forms)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select (%find-file))
  #:export (library-name->module-name
            built-in-module?
            defined-modules
            for-each-reference))

(define (name-part? part)
  (or (symbol? part) (and (exact-integer? part) (>= part 0))))

(define (srfi-number part)
  (if (symbol? part)
      (let ((text (symbol->string part)))
        (and (string-prefix? ":" text) (string->number (string-drop text 1))))
      part))

(define (library-name->module-name name)
  "Return the module name for NAME, which may be an R6RS or R7RS library's; or #f if it is no name."
  (and (list? name)
       (let ((parts (if (and (pair? name) (list? (last name))) (drop-right name 1) name)))
         (and (pair? parts)
              (every name-part? parts)
              (match parts
                (('srfi (= srfi-number (? number? number)) . rest)
                 ;; The word after the number only describes the SRFI.
                 (cons* 'srfi (symbol-append 'srfi- (string->symbol (number->string number)))
                        (if (pair? rest) (cdr rest) '())))
                (_ parts))))))

(define (built-in-module? name)
  "Return whether the module NAME is part of the program, and has no file."
  (and (member name '((guile) (guile-user) (lode internal))) #t))

(define (requirement-holds? requirement)
  (match requirement
    ('else #t)
    ((? symbol?) (eval `(cond-expand (,requirement #t) (else #f)) (resolve-module '(guile-user))))
    (('and parts ...) (every requirement-holds? parts))
    (('or parts ...) (any requirement-holds? parts))
    (('not part) (not (requirement-holds? part)))
    (('library (= library-name->module-name (? pair? name)))
     (or (built-in-module? name) (%find-file name)))
    (_ #f)))

(define (chosen-body clauses)
  (match (find (lambda (clause) (and (pair? clause) (requirement-holds? (car clause)))) clauses)
    ((_ . (? list? body)) body)
    (_ '())))

(define (first-visit-test)
  "Return a predicate that is true of each list only once, since datum labels can make a circle."
  (let ((seen (make-hash-table)))
    (lambda (form)
      (and (pair? form)
           (not (hashq-ref seen form))
           (begin (hashq-set! seen form #t) (list? form))))))

(define (defined-modules forms)
  "Return the names of the modules that the top-level FORMS define."
  (define first-visit? (first-visit-test))
  (let search ((forms forms))
    (append-map (lambda (form)
                  (match (and (first-visit? form) form)
                    (((or 'define-module 'define-library 'library)
                      (= library-name->module-name (? pair? name)) . _)
                     (list name))
                    ((or ('begin . body) ('eval-when _ . body)) (search body))
                    (('cond-expand . clauses) (search (chosen-body clauses)))
                    (_ '())))
                forms)))

(define (constant-value expression file)
  "Return the string or alias specification that EXPRESSION in FILE plainly gives, or #f."
  (define first-visit? (first-visit-test))
  (let evaluate ((expression expression))
    (match (and (or (string? expression) (first-visit? expression)) expression)
      ((? string?) expression)
      (('quote (and specification ((? symbol?) (? string?)))) specification)
      (('current-filename) (canonicalize-path file))
      (((and name (or 'dirname 'string-append 'in-vicinity 'canonicalize-path 'getcwd 'getenv))
        . operands)
       (let ((arguments (map evaluate operands)))
         (and (every string? arguments)
              (false-if-exception (apply (module-ref the-root-module name) arguments)))))
      (_ #f))))

(define (for-each-reference procedure forms file)
  "Call (PROCEDURE kind target) for each reference to other code in the FORMS of FILE, in order.
KIND is import or autoload, with a module name; include, load, include-from-path or load-from-path,
with a file name or an alias specification; or add-to-load-path, with a folder."
  (define first-visit? (first-visit-test))

  (define (note-module kind name)
    (and=> (library-name->module-name name) (lambda (name) (procedure kind name))))

  (define (note-interface specification)
    (note-module 'import (match specification (((? pair? name) . _) name) (_ specification))))

  (define (note-import-set set)
    (match (and (first-visit? set) set)
      (((or 'only 'except 'prefix 'rename 'for 'library) (? pair? inner) . _)
       (note-import-set inner))
      (name (note-module 'import name))))

  (define (note-module-options options)
    (pair-for-each (match-lambda
                     (((or #:use-module ':use-module #:use-syntax) interface . _)
                      (note-interface interface))
                     (((or #:autoload ':autoload) name . _) (note-module 'autoload name))
                     (_ #f))
                   options))

  (define (note-file kind expression)
    (and=> (constant-value expression file) (lambda (target) (procedure kind target))))

  (define (note-included kind name)
    (match name
      (((? symbol?) (? string?)) (procedure kind name))
      (_ (note-file kind name))))

  (define (walk form)
    (match (and (first-visit? form) form)
      (#f #f)
      (((or 'quote 'quasiquote 'syntax 'quasisyntax 'syntax-rules) . _) #f)
      (('define-module _ . options) (note-module-options options))
      (('use-modules . interfaces) (for-each note-interface interfaces))
      (('import . sets) (for-each note-import-set sets))
      (((or '@ '@@) name _) (note-module 'import name))
      (('cond-expand . clauses) (for-each walk (chosen-body clauses)))
      (((or 'include 'include-ci 'include-library-declarations) . names)
       (for-each (lambda (name) (note-included 'include name)) names))
      (('include-from-path name) (note-included 'include-from-path name))
      (('load name) (note-file 'load name))
      (((or 'load-from-path 'primitive-load-path) name . _) (note-file 'load-from-path name))
      (('add-to-load-path folder) (note-file 'add-to-load-path folder))
      (((or 'define 'define* 'define-public 'lambda 'lambda* 'define-library 'library) _ . body)
       (for-each walk body))
      (((or 'let 'let* 'letrec 'letrec*) . (or ((? list? bindings) . body)
                                                ((? symbol?) (? list? bindings) . body)))
       (for-each (match-lambda ((_ value) (walk value)) (_ #f)) bindings)
       (for-each walk body))
      (_ (for-each walk form))))

  (for-each walk forms))

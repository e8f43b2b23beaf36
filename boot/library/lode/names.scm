;;; The names that modules hold, and the modules that the load path holds.  Nothing here loads a
;;; program's module, so a file's exports are those that its text plainly states.
(define-module (lode names)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal) #:select (%all-modules %find-file %read-forms))
  #:export (sorted-set
            name-holders
            visible-names
            exports?
            exporters
            exports-matching
            exported-macro?
            macro-in?
            file-exports?
            folder-names
            lode-module?
            private-name?
            module-source
            module-name-continuations))

;; A search for exports looks at no more than this, since a path may hold a home folder.
(define most-entries 3000)
(define largest-file (* 256 1024))

(define (sorted-set strings)
  "Return STRINGS in order, each once."
  (fold-right (lambda (string rest)
                (if (and (pair? rest) (string=? string (car rest))) rest (cons string rest)))
              '()
              (sort strings string<?)))

(define (name-holders module)
  "Return MODULE, the interfaces that it imports, and those that they pass on whole."
  (reverse (let visit ((holder module) (found '()))
             (if (memq holder found)
                 found
                 (fold visit (cons holder found) (module-uses holder))))))

(define (visible-names module)
  "Return, as sorted strings, the names that are bound in MODULE or imported into it."
  (let ((names '()))
    (for-each (lambda (holder)
                (module-for-each (lambda (name variable)
                                   (when (variable-bound? variable)
                                     (set! names (cons (symbol->string name) names))))
                                 holder))
              (name-holders module))
    (sorted-set names)))

(define (exports? module name)
  "Return true if the loaded MODULE exports NAME."
  (and=> (module-public-interface module)
         (lambda (interface) (module-local-variable interface name))))

(define (module-source module)
  "Return the source file that the name of MODULE stands for, or #f."
  (match (false-if-exception (%find-file (module-name module)))
    ((file . 'source) file)
    (_ #f)))

(define (private-name? name)
  "Return true if the module NAME is one of lode's that are not for programs to import."
  (match name
    (('lode (or 'loader 'require 'file-search)) #f)
    ((or ('lode _ . _)
         ('ice-9 (or 'format 'match) _)
         ('srfi (or 'srfi-1 'srfi-64) _)
         ('rnrs 'io 'ports _)
         ('system 'base 'compile _)
         ('scheme 'base _))
     #t)
    (_ #f)))

(define (lode-module? name)
  "Return true if the module NAME comes with lode."
  (match (false-if-exception (%find-file name))
    ((file . _) (string-prefix? (%library-dir) file))
    (_ (or (private-name? name) (equal? name '(guile))))))

(define (outer-names specifications)
  (if (list? specifications)
      (append-map (match-lambda
                    (('rename (? symbol?) (? symbol? outer)) (list outer))
                    (('rename (_ outer) ...) outer)
                    ((_ . outer) (list outer))
                    (plain (list plain)))
                  specifications)
      '()))

(define (form-exports form)
  (match form
    (('define-module _ . (? list? options))
     (let search ((options options))
       (match options
         (((or #:export #:export-syntax #:re-export #:replace #:re-export-and-replace) names . rest)
          (append (outer-names names) (search rest)))
         ((_ . rest) (search rest))
         (() '()))))
    (((or 'export 'export! 'export-syntax 're-export) . names) (outer-names names))
    (((or 'define-public 'define*-public 'defmacro-public) (or (defined . _) defined) . _)
     (list defined))
    (((or 'define-library 'library) _ . (? list? body)) (append-map form-exports body))
    (_ '())))

(define (form-macros form)
  (match form
    (((or 'define-syntax 'define-syntax-rule 'define-syntax-parameter 'define-macro 'defmacro
          'defmacro-public)
      (or (defined . _) defined) . _)
     (list defined))
    (((or 'define-library 'library 'begin 'eval-when) . (? list? body))
     (append-map form-macros body))
    (_ '())))

(define (form-module form)
  (match form
    (((or 'define-module 'define-library 'library) name . _) name)
    (_ #f)))

(define (file-forms file)
  (or (false-if-exception
       (and (<= (stat:size (stat file)) largest-file)
            (call-with-values (lambda () (%read-forms file)) (lambda (forms problem) forms))))
      '()))

;; From a file to its stamp and its summary, since one report asks about several names.
(define summaries (make-hash-table))

(define (file-summary file)
  "Return the list of the modules, the exports and the macros that the text of FILE states."
  (let ((stamp (and=> (stat file #f)
                      (lambda (status)
                        (list (stat:size status) (stat:mtime status) (stat:mtimensec status))))))
    (match (hash-ref summaries file)
      (((? (lambda (known) (equal? known stamp))) . summary) summary)
      (_ (let* ((forms (file-forms file))
                (summary (list (filter-map form-module forms)
                               (append-map form-exports forms)
                               (append-map form-macros forms))))
           (hash-set! summaries file (cons stamp summary))
           summary)))))

(define (file-exports? file name)
  "Return true if the text of FILE exports NAME."
  (and (memq name (second (file-summary file))) #t))

(define (folder-names folder)
  "Return the sorted names in FOLDER, or none if it cannot be listed."
  (sort (folder-entries (if (string-null? folder) "." folder)) string<?))

(define (module-name-part folder entry)
  "Return the part of a module's name that ENTRY in FOLDER stands for, and whether more follows."
  (cond ((string-prefix? "." entry) #f)
        ((member (file-extension entry) (delete "" %load-extensions))
         (cons (without-extension entry) #f))
        (else (and (eq? (file-type (join-file-name folder entry)) 'directory)
                   (cons entry #t)))))

(define (module-files root)
  "Return a (name . file) for the modules that may lie below ROOT, the shallowest first."
  (let loop ((level (list (cons '() root))) (next '()) (budget most-entries) (found '()))
    (match level
      (_ (=> go-on) (if (<= budget 0) (reverse found) (go-on)))
      (() (if (null? next) (reverse found) (loop (reverse next) '() budget found)))
      (((name . folder) . level)
       (let visit ((entries (folder-names folder)) (next next) (budget budget) (found found))
         (if (or (null? entries) (<= budget 0))
             (loop level next budget found)
             (let ((item (lambda (part)
                           (cons (append name (list (string->symbol part)))
                                 (join-file-name folder (car entries))))))
               (match (module-name-part folder (car entries))
                 (#f (visit (cdr entries) next (- budget 1) found))
                 ((part . #t) (visit (cdr entries) (cons (item part) next) (- budget 1) found))
                 ((part . #f)
                  (visit (cdr entries) next (- budget 1) (cons (item part) found)))))))))))

(define (exporters-below root name)
  (filter-map (match-lambda
                ((module . file)
                 (and (not (private-name? module))
                      (file-exports? file name)
                      (member module (first (file-summary file)))
                      module)))
              (module-files root)))

;; Guile's own names for a thing come before the reports' names for it.
(define (rank module)
  (match module
    (('guile) 0)
    (('srfi . _) 1)
    ((or ('scheme 'r5rs) ('rnrs 'r5rs)) 4)
    (((or 'scheme 'rnrs) . _) 3)
    (_ 2)))

(define (searched-folders)
  (append %load-path %fallback-load-path (list (join-file-name (%library-dir) "lode/stand-ins"))))

(define (exporters name)
  "Return the names of modules that export NAME, loaded or not, the likeliest first."
  (let* ((loaded (filter-map (lambda (module)
                               (and (exports? module name)
                                    (not (private-name? (module-name module)))
                                    (module-name module)))
                             (%all-modules)))
         (known (append loaded (exporters-below (%library-dir) name))))
    (stable-sort (delete-duplicates
                  (fold (lambda (root found) (if (null? found) (exporters-below root name) found))
                        known
                        (delete (%library-dir) (searched-folders))))
                 (lambda (a b) (< (rank a) (rank b))))))

(define (exports-matching wanted?)
  "Return (name module ...) for each exported name that is WANTED?, with the likeliest module first.
The modules need not be loaded."
  (define found (make-hash-table))
  (define (note! module names)
    (unless (private-name? module)
      (for-each (lambda (name)
                  (when (and (symbol? name) (wanted? name))
                    (hashq-set! found name (lset-adjoin equal? (hashq-ref found name '()) module))))
                names)))
  (for-each (lambda (module)
              (and=> (module-public-interface module)
                     (lambda (interface)
                       (note! (module-name module) (module-map (lambda (name _) name) interface)))))
            (%all-modules))
  (for-each (match-lambda
              ((module . file)
               (match (file-summary file)
                 ((modules names _)
                  (when (and (member module modules) (any wanted? (filter symbol? names))
                             (false-if-exception (%find-file module)))
                    (note! module names))))))
            (append-map module-files (lset-adjoin equal? (searched-folders) (%library-dir))))
  (hash-map->list (lambda (name modules)
                    (cons name (stable-sort (reverse modules) (lambda (a b) (< (rank a) (rank b))))))
                  found))

(define (macro-in? module name)
  "Return true if NAME is bound to a macro in MODULE."
  (let ((variable (module-variable module name)))
    (and variable (variable-bound? variable) (macro? (variable-ref variable)))))

(define (exported-macro? name)
  "Return true if the likeliest module that exports NAME has it as a macro."
  (match (exporters name)
    (() #f)
    ((module . _)
     ;; lode's modules often pass on what another defines, and loading them does no harm.
     (match (false-if-exception
             (if (lode-module? module)
                 (resolve-interface module)
                 (module-public-interface (resolve-module module #f #:ensure #f))))
       (#f (match (false-if-exception (%find-file module))
             ((file . _) (and (memq name (third (file-summary file))) #t))
             (#f #f)))
       (interface (macro-in? interface name))))))

(define (module-name-continuations parts)
  "Return the words that can follow PARTS, a list of strings, in a module's name.  Each ends in a
space if more must follow, and else in a closing parenthesis."
  (define (word part more?)
    (string-append part (if more? " " ")")))
  (define (on-disk root)
    (let ((folder (fold (lambda (part folder) (join-file-name folder part)) root parts)))
      (filter-map (lambda (entry)
                    (match (module-name-part folder entry)
                      ((part . more?) (word part more?))
                      (#f #f)))
                  (folder-names folder))))
  (define (loaded module)
    (let ((name (map (lambda (part) (simple-format #f "~a" part)) (module-name module)))
          (depth (length parts)))
      (and (> (length name) depth)
           (equal? (take name depth) parts)
           (not (string-prefix? " " (car name)))
           (word (list-ref name depth) (> (length name) (+ depth 1))))))
  (sorted-set (append (append-map on-disk (searched-folders))
                      (filter-map loaded (%all-modules)))))

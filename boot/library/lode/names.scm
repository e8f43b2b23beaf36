;;; The names that modules hold, and the modules that the load path holds.  Nothing here loads a
;;; module, so a file's exports are those that its text plainly states.
(define-module (lode names)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal) #:select (%all-modules %find-file %read-forms))
  #:export (sorted-set
            visible-names
            exports?
            exporters
            file-exports?
            folder-names
            lode-module?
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

(define (visible-names module)
  "Return, as sorted strings, the names that are bound in MODULE or imported into it."
  (let ((names '()))
    (for-each (lambda (holder)
                (module-for-each (lambda (name variable)
                                   (when (variable-bound? variable)
                                     (set! names (cons (symbol->string name) names))))
                                 holder))
              (cons module (module-uses module)))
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

;; The parts of the library's modules, and most of lode's own, are not for programs to import.
(define (private-name? name)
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

(define (lists? specifications name)
  (and (list? specifications)
       (any (match-lambda
              (('rename (? symbol?) (? symbol? outer)) (eq? outer name))
              (('rename (_ outer) ...) (memq name outer))
              ((_ . outer) (eq? outer name))
              (plain (eq? plain name)))
            specifications)))

(define (form-exports? form name)
  (match form
    (('define-module _ . (? list? options))
     (let search ((options options))
       (match options
         (((or #:export #:export-syntax #:re-export #:replace #:re-export-and-replace) names . rest)
          (or (lists? names name) (search rest)))
         ((_ . rest) (search rest))
         (() #f))))
    (((or 'export 'export! 'export-syntax 're-export) . names) (lists? names name))
    (((or 'define-public 'define*-public 'defmacro-public) (or (defined . _) defined) . _)
     (eq? defined name))
    (((or 'define-library 'library) _ . (? list? body))
     (any (match-lambda (('export . names) (lists? names name)) (_ #f)) body))
    (_ #f)))

(define (file-forms file)
  (or (false-if-exception
       (and (<= (stat:size (stat file)) largest-file)
            (call-with-values (lambda () (%read-forms file)) (lambda (forms problem) forms))))
      '()))

(define (file-exports? file name)
  "Return true if the text of FILE exports NAME."
  (any (lambda (form) (form-exports? form name)) (file-forms file)))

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

(define (defines-module? file name)
  (any (match-lambda
         (((or 'define-module 'define-library 'library) defined . _) (equal? defined name))
         (_ #f))
       (file-forms file)))

(define (exporters-below root name)
  (filter-map (match-lambda
                ((module . file)
                 (and (not (private-name? module))
                      (file-exports? file name)
                      (defines-module? file module)
                      module)))
              (module-files root)))

;; Guile's own names for a thing come before the reports' names for it.
(define (rank module)
  (match module
    (('guile) 0)
    (('srfi . _) 1)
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

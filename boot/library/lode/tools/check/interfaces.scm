;;; A module's name, exports and imports.
(define-module (lode tools check interfaces)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode names)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:use-module (lode report unbound)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check module-names)
  #:use-module (lode tools check places)
  #:use-module (lode tools check run-time-names)
  #:use-module (lode tools check subject)
  #:use-module (lode tools source-forms)
  #:use-module ((lode internal)
                #:select (%module-names %module-property %replaces? %survey-offers %survey-saw-use?))
  #:export (module-name-findings export-findings import-findings))

;;; What the declarations say, as syntax

(define (declarations subject names)
  "Return the forms of SUBJECT that expand into calls of the core's procedures with those NAMES."
  (filter-map (compose form-at site-place) (append-map use-sites (uses-named subject names))))

(define (headers subject)
  (declarations subject '(%define-module %begin-library)))

(define (operands form options keyword)
  "Return what FORM gives for the OPTIONS of define-module, or as operands of KEYWORD."
  (match (cons (form-head form) (form-parts form))
    (('define-module . parts)
     (filter-map (lambda (option value) (and (memq (syntax->datum option) options) value))
                 parts (cdr parts)))
    (((or 'library 'define-library) _ _ . clauses)
     (append-map (lambda (clause)
                   (if (eq? (form-head clause) keyword) (cdr (form-parts clause)) '()))
                 clauses))
    (((or 'use-modules 'import 'export 'export-syntax) _ . parts) parts)
    (_ '())))

(define (imported-module specification)
  (match specification
    ((or ((or 'only 'except 'prefix 'rename 'for 'library) (? pair? inner) . _) ((? pair? inner) . _))
     (imported-module inner))
    (name (library-name->module-name name))))

(define (import-places subject)
  "Return an alist from the name of each module that SUBJECT imports in so many words to the place."
  (map (lambda (form) (cons (imported-module (syntax->datum form)) (form-place form)))
       (append-map (lambda (form) (operands form '(#:use-module :use-module #:use-syntax) 'import))
                   (append (headers subject) (declarations subject '(%use-modules %import))))))

;;; The name

(define (goes-on-after? module subject)
  "Return true if SUBJECT has more than MODULE, as a program with libraries of its own does."
  (let ((is-inside? (lambda (action) (eq? (action-module action) module))))
    (not (every is-inside? (or (find-tail is-inside? (subject-actions subject)) '())))))

(define (module-name-findings subject)
  "Return a finding if SUBJECT has a module with exports that an import would not find there."
  (let ((module (subject-defined-module subject))
        (file (subject-file subject)))
    (define (fits? module)
      (or (module-root (module-name module) file)
          (module-root (module-name module) (canonicalize-path file))
          (equal? (and=> (module-source module) canonicalize-path) (canonicalize-path file))))
    (if (and module
             (not (string-null? (file-extension file)))
             (pair? (or (and=> (module-public-interface module) %module-names) '()))
             (not (goes-on-after? module subject))
             (not (fits? module)))
        (list (finding 'module-name
                       (match (map form-parts (headers subject))
                         (((_ name . _) . _) (form-place name))
                         (_ (list file 1 0)))
                       (text "the name ~s does not fit this file" (module-name module))
                       (text "an import of it looks for ~a~a" (module-stem (module-name module))
                             (file-extension file))))
        '())))

;;; Exports

(define (export-place subject name)
  (let ((forms (append (headers subject)
                       (filter-map (lambda (action)
                                     (and (eq? (action-role action) 'export)
                                          (form-at (action-place action))))
                                   (subject-actions subject)))))
    (match (append-map (lambda (form) (places-of name form))
                       (append-map (lambda (form)
                                     (operands form '(#:export :export #:export-syntax #:replace)
                                               'export))
                                   forms))
      ((place . _) place)
      (() (if (pair? forms) (form-place (car forms)) (list (subject-file subject) 1 0))))))

(define (export-findings subject)
  "Return a finding for each name that SUBJECT exports and does not define."
  (define (is-undefined? module name)
    (let ((variable (module-local-variable module name)))
      (not (or (variable-bound? variable)
               (pair? (definitions-of subject variable))
               (defined-at-run-time? subject name variable)
               (any (lambda (use) (eq? (use-manner use) 'write)) (uses-of subject variable))))))
  (define (report module name)
    (finding 'undefined-export (export-place subject name)
             (text "~s is exported, but not defined" name)
             (match (import-source module name)
               (#f (spelling-hint
                    (near-names name (filter-map (lambda (action)
                                                   (and=> (action-name action) symbol->string))
                                                 (subject-actions subject)))))
               (source (text "to pass on that of ~s, use re-export" source)))))
  (append-map (lambda (module)
                (filter-map (lambda (name) (and (is-undefined? module name) (report module name)))
                            (%module-names module)))
              (if (has-unknown-names? subject)
                  '()
                  (filter module-filename (subject-modules subject)))))

;;; Imports

;; Importing these changes the reader.
(define imported-for-effect '((srfi srfi-10) (srfi srfi-88)))

(define (unused-imports module offers)
  "Return the names of the modules that give MODULE nothing among OFFERS."
  (let ((needed (make-hash-table)))
    (for-each (lambda (offer)
                (for-each (lambda (interface) (hashq-set! needed interface #t)) (cdr offer)))
              offers)
    (call-with-values
        (lambda () (partition (lambda (interface) (hashq-ref needed interface)) (module-uses module)))
      (lambda (used unused)
        (lset-difference equal?
                         (map module-name (remove gives-nothing? (delq the-scm-module unused)))
                         (map module-name used)
                         imported-for-effect)))))

(define (gives-nothing? interface)
  (and (null? (module-uses interface)) (null? (%module-names interface))))

(define (conflict subject module offer)
  "Return (name chosen other) if the interfaces of OFFER give different things for a name in use."
  (match offer
    ((name others ..1 chosen)
     (let ((variable (module-variable chosen name)))
       (define (differs? other)
         (let ((rival (module-variable other name)))
           (not (or (eq? rival variable)
                    (and (value-of rival) (eqv? (value-of rival) (value-of variable)))))))
       (and (%survey-saw-use? (subject-survey subject) name)
            (not (module-local-variable module name))
            (not (%module-property module 'duplicates #f))
            (not (any (lambda (interface) (%replaces? interface name)) (cdr offer)))
            (eq? variable (module-variable module name))
            (and=> (find differs? others) (lambda (other) (list name chosen other))))))
    (_ #f)))

(define (import-findings subject)
  "Return the findings about the imports of SUBJECT."
  (define places (delay (import-places subject)))
  (define (unused-findings name)
    (filter-map (match-lambda
                  ((imported . place)
                   (and (equal? imported name)
                        (finding 'unused-import place (text "nothing of ~s is used" name)))))
                (force places)))
  (define conflict-finding
    (match-lambda
      ((name chosen other)
       (finding 'conflicting-import
                (or (assoc-ref (force places) (module-name chosen)) (list (subject-file subject) 1 0))
                (text "~s is imported from both ~s and ~s" name (module-name other)
                      (module-name chosen))
                "the later one is taken; choose with #:select or #:hide"))))
  (append-map (lambda (module)
                (let ((offers (%survey-offers (subject-survey subject) module)))
                  (append (if (has-unknown-uses? subject)
                              '()
                              (append-map unused-findings (unused-imports module offers)))
                          (map conflict-finding
                               (filter-map (lambda (offer) (conflict subject module offer))
                                           offers)))))
              (subject-modules subject)))

;;; What this Scheme says about itself.

(export cond-expand require-extension)

;; Programs compare these with Guile's releases, so they are those of the Guile that lode follows.
(define-public (major-version) "Return the major version of the Guile that lode follows." "3")
(define-public (minor-version) "Return the minor version of the Guile that lode follows." "0")
(define-public (micro-version) "Return the micro version of the Guile that lode follows." "8")

(define-public (effective-version)
  "Return the series of the Guile that lode follows."
  (string-append (major-version) "." (minor-version)))

(define-public (version)
  "Return the version of the Guile that lode follows."
  (string-append (effective-version) "." (micro-version)))

(define-public %host-type
  (let ((machine (utsname:machine (uname))))
    (string-append machine (if (string=? machine "x86_64") "-pc" "-unknown") "-linux-gnu")))

(define-public *features*
  (list 'module-catalogs 'record 'defmacro 'values 'sort 'regex 'popen 'fork 'posix 'inexact 'complex
        'random 'i/o-extensions 'current-time 'delay 'char-ready? 'system
        'ITIMER_VIRTUAL 'ITIMER_PROF 'threads 'socket 'net-db 'EIDs 'i18n 'nl-langinfo))

(define-public (provide feature)
  "Add FEATURE to *features*."
  (unless (memq feature *features*)
    (set! *features* (cons feature *features*))))

(define-public (provided? feature)
  "Return true if FEATURE is in *features*."
  (and (memq feature *features*) #t))

(define-public feature? provided?)

(define-public %cond-expand-features
  '(lode guile guile-2 guile-2.2 guile-3 guile-3.0 r5rs r6rs r7rs exact-closed ieee-float
         full-unicode ratios srfi-0 srfi-4 srfi-6 srfi-13 srfi-14 srfi-16 srfi-23 srfi-30 srfi-39
         srfi-46 srfi-55 srfi-61 srfi-62 srfi-87 srfi-105))

(define (%features) %cond-expand-features)

(define (%provided-by interface)
  (or (assq-ref (%module-properties interface) 'features) '()))

(define-public (cond-expand-provide module features)
  "Let cond-expand know FEATURES in each module that imports MODULE."
  (let ((interface (%ensure-interface! module)))
    (%set-module-properties! interface (acons 'features (append features (%provided-by interface))
                                              (%module-properties interface)))))

(define (%has-feature? feature)
  (and (or (memq feature %cond-expand-features)
           (or-map (lambda (interface) (memq feature (%provided-by interface)))
                   (%module-uses (current-module))))
       #t))

(define (%has-library? name)
  (%module-exists? (%library-module-name name)))

(define (%meets-requirement? requirement)
  (define (reject) (syntax-violation 'cond-expand "invalid feature requirement" requirement))
  (cond ((symbol? requirement) (%remembered-answer '%has-feature? requirement))
        ((not (and (pair? requirement) (list? requirement))) (reject))
        ((eq? (car requirement) 'and) (and-map %meets-requirement? (cdr requirement)))
        ((eq? (car requirement) 'or) (or-map %meets-requirement? (cdr requirement)))
        ((not (= (length requirement) 2)) (reject))
        ((eq? (car requirement) 'not) (not (%meets-requirement? (cadr requirement))))
        ((eq? (car requirement) 'library) (%remembered-answer '%has-library? (cadr requirement)))
        (else (reject))))

(define (%chosen-clause clauses)
  "Return the forms of the first of CLAUSES whose requirement is met, or #f."
  (or-map (lambda (clause)
            (syntax-case clause ()
              ((requirement form ...)
               (let ((requirement (syntax->datum #'requirement)))
                 (and (or (eq? requirement 'else) (%meets-requirement? requirement))
                      #'(form ...))))))
          clauses))

(define-syntax cond-expand
  (lambda (form)
    (syntax-case form ()
      ((_ clause ...)
       (cons #'begin (or (%chosen-clause #'(clause ...))
                         (syntax-violation 'cond-expand "unfulfilled cond-expand" form)))))))

(define-public (use-srfis numbers)
  "Import the SRFIs that have those NUMBERS into the current module."
  (%import (map (lambda (number) (list 'srfi number)) numbers)))

(define-syntax require-extension
  (syntax-rules (srfi)
    ((_ (srfi number ...) ...) (import (srfi number) ... ...))))

(define-public %guile-build-info
  (let ((prefix (%installation-prefix))
        (package-libraries (dirname (dirname (%extension-dir)))))
    `((guileversion . ,(version))
      (prefix . ,prefix)
      (exec_prefix . ,prefix)
      (bindir . ,(in-vicinity prefix "bin"))
      (datadir . ,(dirname (%package-data-dir)))
      (pkgdatadir . ,(%package-data-dir))
      (libdir . ,(dirname package-libraries))
      (pkglibdir . ,package-libraries)
      (extensiondir . ,(%extension-dir)))))

(define-public current-language (make-parameter 'scheme))

(define-public (include-deprecated-features)
  "Return #t, since `begin-deprecated' keeps its forms."
  #t)

(define-public (issue-deprecation-warning . messages)
  "Print MESSAGES to the warning port, if GUILE_WARN_DEPRECATED is \"detailed\"."
  (when (equal? (getenv "GUILE_WARN_DEPRECATED") "detailed")
    (for-each (lambda (message) (simple-format (current-warning-port) "~A~%" message)) messages)))

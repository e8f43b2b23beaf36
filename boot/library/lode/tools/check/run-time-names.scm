;;; The names that a file gets only by running: from load, GOOPS, a C library or reflection.
(define-module (lode tools check run-time-names)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode files)
  #:use-module (lode tools check subject)
  #:use-module (lode tools sources)
  #:export (loads-files? with-run-time-names goops-definitions
            defined-at-run-time? asked-about? shares-module? has-unknown-names? has-unknown-uses?))

;; One is shared by a file and those that it loads.
(define-record-type <outlook>
  (make-outlook subjects defined asked open?)
  outlook?
  (subjects outlook-subjects)
  (defined outlook-defined)
  (asked outlook-asked)
  (open? outlook-open?))

(define file-loaders '(%load-beside load-from-path primitive-load primitive-load-path))
(define name-givers '(define! module-define! module-add!))
(define name-askers '(defined? module-defined? module-bound? module-variable module-locally-bound?))
;; These act on the current module, and the next on the one that they are given.
(define blind-definers
  '(load-extension dynamic-call load-compiled load-in-vicinity primitive-eval eval-string
    process-use-modules %use-modules %import))
(define reflective-importers '(module-use! module-use-interfaces! module-autoload!))
(define reflective-definers (cons 'eval reflective-importers))
(define module-finders '(current-module interaction-environment resolve-module))

(define (literal use wanted?)
  (and (list? (use-manner use)) (find wanted? (use-manner use))))

(define (goops-definition? use)
  (and (memq (use-name use) '(upgrade! bind-class!))
       (module? (use-module use))
       (equal? (module-name (use-module use)) '(oop goops syntax))))

(define (goops-definitions subject)
  "Return (name . action) for each class, method and accessor that SUBJECT defines, in order."
  (sort (append-map (lambda (use)
                      (map (lambda (site) (cons (literal use symbol?) (site-action site)))
                           (use-sites use)))
                    (filter goops-definition? (subject-uses subject)))
        (lambda (one other) (< (action-index (cdr one)) (action-index (cdr other))))))

(define (loaded-file use site)
  "Return the file that USE loads at SITE, or #f if that is not plain."
  (let ((file (match (literal use string?)
                (#f #f)
                (name (cond ((or (absolute-file-name? name) (core-use? use 'primitive-load)) name)
                            ((core-use? use '%load-beside)
                             (join-file-name (dirname (first (site-place site))) name))
                            (else (%search-load-path name)))))))
    (and file (site-immediate? site) (eq? (file-type file) 'regular) file)))

(define (plain-loads subject)
  "Return a (file . module) for each file that SUBJECT plainly loads, in order."
  (map cdr
       (sort (append-map (lambda (use)
                           (filter-map (lambda (site)
                                         (and=> (loaded-file use site)
                                                (lambda (file)
                                                  (cons* (action-index (site-action site)) file
                                                         (action-module (site-action site))))))
                                       (use-sites use)))
                         (uses-named subject file-loaders))
             (lambda (one other) (< (car one) (car other))))))

(define (loads-files? subject)
  "Return true if with-run-time-names would expand more files for SUBJECT."
  (pair? (plain-loads subject)))

(define (may-define-anything? subject)
  (define (actions-using names)
    (map site-action (append-map use-sites (uses-named subject names))))
  (define (vague-loads use)
    (map site-action (remove (lambda (site) (loaded-file use site)) (use-sites use))))
  (define (vague-gifts use)
    (if (literal use symbol?) '() (map site-action (use-sites use))))
  (define (on-own-module actions)
    (if (null? actions) '() (lset-intersection eq? actions (actions-using module-finders))))
  (define (any-passed-over? actions)
    (and (pair? actions)
         (any (actions-reached subject (lambda (action) (eq? (action-role action) 'expression)))
              (remove action-early? actions))))
  (or (any (lambda (action) (eq? (action-role action) 'procedure))
           (on-own-module (actions-using reflective-importers)))
      (and (not (subject-ran? subject))
           (any-passed-over?
            (append (actions-using blind-definers)
                    (append-map vague-loads (uses-named subject file-loaders))
                    (append-map vague-gifts (uses-named subject '(define!)))
                    (on-own-module (append (actions-using reflective-definers)
                                           (append-map vague-gifts
                                                       (uses-named subject name-givers)))))))))

(define (with-run-time-names subject)
  "Return SUBJECT and a subject for each file that it loads into its module, ready to be asked the
questions below."
  (define seen (list (normal-file-name (subject-file subject))))
  (define has-failed? #f)
  (define (and-loaded subject)
    (cons subject
          (append-map (match-lambda
                        ((file . module)
                         (cond ((member (normal-file-name file) seen) '())
                               (else (set! seen (cons (normal-file-name file) seen))
                                     (follow file module)))))
                      (plain-loads subject))))
  (define (follow file module)
    (match (false-if-exception (load->subject file (expanded-load file module) #f))
      (#f (set! has-failed? #t) '())
      ((? subject-defined-module) '())
      (loaded (and-loaded loaded))))
  (let* ((subjects (match (and-loaded subject)
                     ((only) (list only))
                     (several (map refreshed several))))
         (literal-names (lambda (uses-in)
                          (filter-map (lambda (use) (literal use symbol?))
                                      (append-map uses-in subjects))))
         (outlook (make-outlook
                   subjects
                   (literal-names (lambda (subject)
                                    (append (filter goops-definition? (subject-uses subject))
                                            (uses-named subject name-givers))))
                   (literal-names (lambda (subject) (uses-named subject name-askers)))
                   (or has-failed? (any may-define-anything? subjects)))))
    (for-each (lambda (each) (set-subject-outlook! each outlook)) subjects)
    subjects))

(define (defined-at-run-time? subject name variable)
  "Return true if NAME, whose VARIABLE may be #f, is given a value by other means than the
definitions of SUBJECT."
  (let ((outlook (subject-outlook subject)))
    (or (memq name (outlook-defined outlook))
        (any (lambda (other) (and (not (eq? other subject)) (pair? (definitions-of other variable))))
             (outlook-subjects outlook)))))

(define (asked-about? subject name)
  "Return true if SUBJECT asks whether NAME is defined."
  (memq name (outlook-asked (subject-outlook subject))))

(define (has-unknown-names? subject)
  "Return true if running SUBJECT could define names that cannot be told from its text."
  (outlook-open? (subject-outlook subject)))

(define (shares-module? subject)
  "Return true if SUBJECT loads a file into its module, or is loaded into another's."
  (pair? (cdr (outlook-subjects (subject-outlook subject)))))

(define (has-unknown-uses? subject)
  "Return true if the names of the module of SUBJECT may be used in ways that its text does not show."
  (define (uses-any? names) (pair? (uses-named subject names)))
  (or (shares-module? subject)
      (if (uses-any? '(current-module))
          (uses-any? `(primitive-eval eval-string module-ref module-re-export!
                                      ,@reflective-definers ,@file-loaders))
          (and (not (subject-defined-module subject))
               (uses-any? `(eval primitive-eval eval-string ,@file-loaders))))))

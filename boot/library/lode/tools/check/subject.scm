;;; A file that is to be judged: what its survey says, in a form that is quick to ask.
;;;
;;; The survey is made by runtime/survey.  Its facts are lists (kind place detail ...):
;;;
;;;   action index role name module early?     see <action>
;;;   source                                   the first form of a run from one file
;;;   local-call name clauses arguments        a call of a local procedure that may not fit it
;;;   early-local name                         a use of a local variable that has no value yet
;;;   repeated-case-datum datum, compound-case-datum datum
;;;   local name module hidden-place           a local variable that the user named, if asked for
;;;   read-local name, unread-local name       the same, but no parameter
(define-module (lode tools check subject)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode files)
  #:use-module ((lode internal)
                #:select (%load-defined %load-survey %module-property %survey-facts %survey-uses
                          %use-places))
  #:export (load->subject refreshed subject-file subject-survey subject-ran? subject-modules
            subject-actions subject-uses subject-defined-module subject-outlook set-subject-outlook!
            facts-of included-files definitions-of uses-of uses-named actions-reached
            action-index action-role action-name action-module action-early? action-place
            action-variable
            use-name use-module use-manner use-variable use-sites core-use? autoload-source
            site-place site-action site-certainty site-immediate?
            import-source value-of))

(define-record-type <subject>
  (make-subject file load ran? facts actions uses definitions uses-by-variable)
  subject?
  (file subject-file)
  (load subject-load)
  ;; Whether it was loaded, and not only expanded.
  (ran? subject-ran?)
  (facts subject-facts)
  (actions subject-actions)
  (uses subject-uses)
  (definitions subject-definitions)
  (uses-by-variable subject-uses-by-variable)
  ;; See (lode tools check run-time-names).
  (outlook subject-outlook set-subject-outlook!))

;; A definition or an expression at top level.  Its role is procedure, value, macro, record, export
;; or expression.  It is early if it runs at expansion time.  A record's names share an index.
(define-record-type <action>
  (make-action place index role name module early?)
  action?
  (place action-place)
  (index action-index)
  (role action-role)
  (name action-name)
  (module action-module)
  (early? action-early?))

;; The manner is read, write, or for a call a list with an element for each argument: a literal
;; keyword, symbol or format string, else #t if it could be a keyword, else #f.  The module is given
;; by its name if it is missing.
(define-record-type <use>
  (make-use name module manner variable occurrences actions)
  use?
  (name use-name)
  (module use-module)
  (manner use-manner)
  (variable use-variable)
  (occurrences use-occurrences)
  (actions use-actions))

;; The certainty is always, sometimes or, inside a lambda, later.
(define-record-type <site>
  (make-site place action certainty)
  site?
  (place site-place)
  (action site-action)
  (certainty site-certainty))

(define (value-of variable)
  "Return the value of VARIABLE, or #f if it has none or is #f."
  (and variable (variable-bound? variable) (variable-ref variable)))

(define (action-variable action)
  "Return the variable that ACTION defines, or #f."
  (and (action-name action) (module-local-variable (action-module action) (action-name action))))

(define (push! table key value)
  (when key (hashq-set! table key (cons value (hashq-ref table key '())))))

(define (load->subject file load ran?)
  "Return the subject for FILE, whose surveyed LOAD has ended."
  (let* ((survey (%load-survey load))
         (facts (map (match-lambda
                       ((kind #f . details) (cons* kind (list file 1 0) details))
                       (fact fact))
                     (%survey-facts survey)))
         (actions (filter-map (match-lambda (('action . fields) (apply make-action fields)) (_ #f))
                              facts))
         (by-index (make-vector (length actions) #f))
         (definitions (make-hash-table))
         (uses-by-variable (make-hash-table))
         (uses (map (match-lambda
                      ((name module public? manner occurrences)
                       (let ((holder (and (module? module)
                                          (if public? (module-public-interface module) module))))
                         (make-use name (or holder module) manner
                                   (and holder (false-if-exception (module-variable holder name)))
                                   occurrences by-index))))
                    (%survey-uses survey))))
    (for-each (lambda (action)
                (vector-set! by-index (action-index action) action)
                (push! definitions (action-variable action) action))
              (reverse actions))
    (for-each (lambda (use) (push! uses-by-variable (use-variable use) use)) uses)
    (make-subject file load ran? facts actions uses definitions uses-by-variable)))

(define (refreshed subject)
  "Return a subject like SUBJECT, with its names looked up again."
  (load->subject (subject-file subject) (subject-load subject) (subject-ran? subject)))

(define (subject-survey subject)
  "Return the survey of SUBJECT."
  (%load-survey (subject-load subject)))

(define (subject-defined-module subject)
  "Return the first module that SUBJECT defines, or #f."
  (%load-defined (subject-load subject)))

(define (facts-of subject kind)
  "Return a list (place detail ...) for each fact of that KIND."
  (filter-map (lambda (fact) (and (eq? (car fact) kind) (cdr fact))) (subject-facts subject)))

(define (included-files subject)
  "Return the files that SUBJECT includes."
  (delete (normal-file-name (subject-file subject))
          (map (lambda (fact) (normal-file-name (caar fact))) (facts-of subject 'source))))

(define (subject-modules subject)
  "Return the modules in which the forms of SUBJECT stand."
  (delete-duplicates (append (map action-module (subject-actions subject))
                             (filter identity (list (subject-defined-module subject))))
                     eq?))

(define (definitions-of subject variable)
  "Return the actions of SUBJECT that define VARIABLE, in order."
  (hashq-ref (subject-definitions subject) variable '()))

(define (uses-of subject variable)
  "Return the uses that SUBJECT makes of VARIABLE."
  (hashq-ref (subject-uses-by-variable subject) variable '()))

(define internal-module (resolve-module '(lode internal)))

(define (uses-named subject names)
  "Return the uses that SUBJECT makes of the core's procedures with those NAMES."
  (append-map (lambda (name) (uses-of subject (module-variable internal-module name))) names))

(define (core-use? use name)
  "Return true if USE is of the core's procedure NAME."
  (eq? (use-variable use) (module-variable internal-module name)))

(define (use-sites use)
  "Return the sites of USE, in order."
  (map (match-lambda
         ((place index certainty)
          (let ((action (vector-ref (use-actions use) index)))
            (make-site (or place (action-place action)) action certainty))))
       (%use-places (use-occurrences use))))

(define (site-immediate? site)
  "Return true if SITE is reached while its own top-level form runs, if at all."
  (and (memq (action-role (site-action site)) '(value expression))
       (not (eq? (site-certainty site) 'later))))

(define (actions-reached subject root?)
  "Return a predicate for the actions that are ROOT?, and the definitions that those lead to."
  (let ((named (make-hash-table))
        (reached (make-hash-table)))
    (define (reach! action)
      (unless (hashq-ref reached action)
        (hashq-set! reached action #t)
        (for-each reach! (hashq-ref named action '()))))
    (for-each (lambda (definition)
                (for-each (lambda (site) (push! named (site-action site) definition))
                          (append-map use-sites (uses-of subject (action-variable definition)))))
              (subject-actions subject))
    (for-each reach! (filter root? (subject-actions subject)))
    (lambda (action) (hashq-ref reached action))))

(define (import-source module name)
  "Return the name of the module from which MODULE would import NAME, or #f."
  (match (filter (lambda (interface) (module-variable interface name)) (module-uses module))
    (() #f)
    ;; The last import wins, and an earlier one may have the same variable.
    ((and interfaces (_ ... latest))
     (module-name (find (lambda (interface)
                          (eq? (module-variable interface name) (module-variable latest name)))
                        interfaces)))))

(define (autoload-source module name)
  "Return the name of the module from which MODULE autoloads NAME, or #f."
  (any (match-lambda
         ((source . items)
          (and (any (lambda (item) (eq? name (if (pair? item) (cdr item) item))) items) source)))
       (%module-property module 'autoloads '())))

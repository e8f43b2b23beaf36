;;; Names that were taken for variables, and are unbound or turn out to be macros.
(define-module (lode tools check names)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:use-module (lode report unbound)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check places)
  #:use-module (lode tools check run-time-names)
  #:use-module (lode tools check subject)
  #:export (name-findings))

;; A hint searches the load path, and a file with more such names than this has some other fault.
(define most-names-researched 20)
(define most-lines-listed 5)

(define (is-unbound? subject use)
  (let ((name (use-name use))
        (module (use-module use))
        (variable (use-variable use)))
    (not (or (and variable (variable-bound? variable))
             (pair? (definitions-of subject variable))
             (defined-at-run-time? subject name variable)
             (asked-about? subject name)
             ;; An optional module may be missing, as long as its names are not reached.
             (and (module? module)
                  (and=> (autoload-source module name)
                         (lambda (source) (not (is-loaded? source)))))
             ;; A variable may be exported or defined with no value, and then assigned.
             (and variable (any (lambda (use) (eq? (use-manner use) 'write))
                                (uses-of subject variable)))))))

(define (is-loaded? name)
  (and=> (resolve-module name #f #:ensure #f) module-public-interface))

(define (is-macro? use)
  (and (macro? (value-of (use-variable use)))
       (not (eq? (use-manner use) 'write))))

(define (mistaken-sites subject use)
  "Return the sites at which USE meets a macro where it needs a value."
  (let ((definitions (definitions-of subject (use-variable use))))
    (define (has-earlier-value? site)
      (and (pair? definitions)
           (site-immediate? site)
           (or (pair? (cdr definitions)) (import-source (use-module use) (use-name use)))))
    (remove has-earlier-value? (use-sites use))))

;;; A suspect is a list (place use), with a place for each site.

(define (suspects uses sites-of)
  (append-map (lambda (use) (map (lambda (site) (list (site-place site) use)) (sites-of use))) uses))

(define (by-name suspects)
  "Return a list of the SUSPECTS of each name.  All is in the order of the text."
  (let ((groups (make-hash-table)))
    (map (lambda (entry) (reverse (cdr entry)))
         (filter-map (lambda (suspect)
                       (let ((entry (hashq-create-handle! groups (use-name (second suspect)) '())))
                         (set-cdr! entry (cons suspect (cdr entry)))
                         (and (null? (cddr entry)) entry)))
                     (stable-sort suspects (lambda (one other) (place<? (car one) (car other))))))))

(define (seems-macro? use)
  (let ((name (use-name use))
        (module (use-module use)))
    (and (module? module)
         (or (exported-macro? name)
             (match (near-names name (visible-names module))
               ((nearest . _) (and (> (string-length (symbol->string name)) 2)
                                   (macro-in? module nearest)))
               (() #f))))))

(define (other-lines place suspects)
  (match (delete (second place) (delete-duplicates (map (compose second car) suspects)))
    (() #f)
    (lines (text "it is also used at line~a ~a~a" (if (null? (cdr lines)) "" "s")
                 (string-join (map number->string (take lines (min most-lines-listed (length lines))))
                              ", ")
                 (if (> (length lines) most-lines-listed) ", ..." "")))))

(define (unbound-finding subject suspects research?)
  (match-let* ((((place use) . others) suspects)
               (name (use-name use))
               (module (use-module use))
               (own? (memq module (subject-modules subject)))
               (path (and (module? module) (name-path name place module)))
               (exact (if path (form-place (car path)) (or (datum-place name place) place))))
    (apply finding 'unbound-variable exact (text "unbound variable: ~s" name)
           `(,@(cond ((not (module? module)) (list (text "there is no module ~s" module)))
                     ((not own?) (list (text "it is sought in ~s" (module-name module))))
                     ((autoload-source module name)
                      => (lambda (source)
                           (list (text "it is autoloaded from ~s, which does not have it" source))))
                     (research? (unbound-variable-hints name module
                                                        (if path (local-names path module) '())))
                     (else '()))
             ,(other-lines exact others)))))

(define (macro-finding subject suspects)
  (match-let* ((((place use) . others) suspects)
               (name (use-name use))
               (exact (or (datum-place name place) place)))
    (finding 'macro-use-before-definition exact
             (text "the macro ~s is used before its definition" name)
             (match (definitions-of subject (use-variable use))
               (() "import it before this, or break an import cycle")
               ((_ ... definition)
                (text "it is defined at ~a; move that up"
                      (line-text (action-place definition) exact))))
             (other-lines exact others))))

(define (name-findings subject)
  "Return the findings about such names, and a predicate for other findings that may only follow
from a macro's use having been taken for a call."
  (define macro-uses '())                 ; their places
  (define definers '())                   ; the places of those that seem to define names
  (define researched 0)
  (define (misread? place)
    (and (pair? macro-uses)
         (any (lambda (form) (member (form-place form) macro-uses)) (forms-around place))))
  (define (note-macro-uses! suspects)
    (for-each (match-lambda
                ((place use)
                 (when (list? (use-manner use))
                   (set! macro-uses (cons place macro-uses))
                   (when (string-prefix? "def" (symbol->string (use-name use)))
                     (set! definers (cons place definers))))))
              suspects))
  (define (findings-for suspects)
    (match (remove (compose misread? car) suspects)
      (() #f)
      ((and suspects ((_ use) . _))
       (cond ((is-macro? use)
              (note-macro-uses! suspects)
              (and (not (defined-by-loaded-file? use)) (macro-finding subject suspects)))
             ((any (lambda (place) (datum-place (use-name use) place)) definers) #f)
             (else
              (set! researched (+ researched 1))
              (let ((research? (<= researched most-names-researched)))
                (when (and research? (list? (use-manner use)) (seems-macro? use))
                  (note-macro-uses! suspects))
                (unbound-finding subject suspects research?)))))))
  (define (defined-by-loaded-file? use)
    (and (shares-module? subject) (null? (definitions-of subject (use-variable use)))))
  (let* ((macros (filter is-macro? (subject-uses subject)))
         (unbound (if (or (has-unknown-names? subject) (any defined-by-loaded-file? macros))
                      '()
                      (filter (lambda (use) (is-unbound? subject use)) (subject-uses subject)))))
    (values (filter identity
                    (map-in-order findings-for
                                  (heads-first
                                   (by-name (append (suspects macros (lambda (use)
                                                                       (mistaken-sites subject use)))
                                                    (suspects unbound use-sites))))))
            (lambda (other)
              (or (and (eq? (finding-kind other) 'undefined-export) (pair? definers))
                  (misread? (finding-place other)))))))

;; A call and its operands have one place, and a definition may stand below a use.
(define (heads-first groups)
  (define (rank group)
    (let ((use (second (car group))))
      (cond ((not (list? (use-manner use))) 2)
            ((string-prefix? "def" (symbol->string (use-name use))) 0)
            (else 1))))
  (stable-sort groups (lambda (one other) (< (rank one) (rank other)))))

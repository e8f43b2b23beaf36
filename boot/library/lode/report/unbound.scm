;;; Why a name may be unbound.
(define-module (lode report unbound)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module (lode report absent)
  #:use-module ((lode internal)
                #:select (%all-modules %describe-lookalike %modules-being-loaded %near-name?))
  #:export (unbound-variable-hints missing-export-hints near-names spelling-hint))

(define most-choices 3)

(define (alternatives items)
  (match (map (lambda (item) (simple-format #f "~s" item))
              (take items (min most-choices (length items))))
    ((only) only)
    ((others ... last) (string-append (string-join others ", ") " or " last))))

(define (lookalike-hint name)
  (and=> (%describe-lookalike (symbol->string name))
         (lambda (description) (simple-format #f "the name holds ~a; type it again" description))))

(define (imports? module other)
  (any (lambda (interface) (equal? (module-name interface) (module-name other)))
       (module-uses module)))

(define (cycle-hint name module)
  (any (lambda (other)
         (and (not (eq? other module))
              (imports? module other)
              (or (exports? other name)
                  (and=> (module-source other) (lambda (file) (file-exports? file name))))
              (simple-format
               #f "an import cycle is the cause: ~s imports ~s, which has not yet defined ~s"
               (module-name module) (module-name other) name)))
       (%modules-being-loaded)))

(define (import-hint name module)
  (any (lambda (other)
         (and (not (eq? other module))
              (imports? module other)
              (let ((defined? (and=> (module-local-variable other name) variable-bound?)))
                (cond ((and defined? (exports? other name))
                       (simple-format #f
                                      "~s exports it, but its import here leaves out or renames it"
                                      (module-name other)))
                      ((exports? other name)
                       (simple-format #f "~s exports it, but does not define it"
                                      (module-name other)))
                      (else
                       (and defined?
                            (not (lode-module? (module-name other)))
                            (simple-format #f "~s defines it, but does not export it"
                                           (module-name other))))))))
       (%all-modules)))

(define (kindred-first names module)
  "Return the module NAMES, starting with those of the report that MODULE imports from."
  (let ((families (lset-intersection eq? '(scheme rnrs)
                                     (map (compose car module-name) (module-uses module)))))
    (call-with-values (lambda () (partition (lambda (name) (memq (car name) families)) names))
      append)))

(define (exporter-hint name module)
  (match (delete (module-name module) (exporters name))
    (() #f)
    (names
     (if (module-variable module 'use-modules)
         (simple-format #f "it is exported by ~a; try (use-modules ~s)"
                        (alternatives names) (car names))
         (let ((names (kindred-first names module)))
           (simple-format #f "it is exported by ~a; try adding ~s to the imports"
                          (alternatives names) (car names)))))))

(define (names-like name candidates near?)
  (let ((wanted (symbol->string name)))
    (define (likeness other)
      (+ (string-prefix-length-ci wanted other) (string-suffix-length-ci wanted other)))
    (map string->symbol
         (stable-sort (filter (lambda (other)
                                (and (not (string=? wanted other)) (near? wanted other)))
                              candidates)
                      (lambda (a b) (> (likeness a) (likeness b)))))))

(define (near-names name candidates)
  "Return as symbols those of the strings CANDIDATES that NAME may be a slip for, the likeliest
first."
  (names-like name candidates %near-name?))

;; There are few local names, so a looser likeness seldom misleads.
(define (near-local? wanted other)
  (or (%near-name? wanted other)
      (%near-name? other wanted)
      (>= (string-prefix-length wanted other)
          (max 3 (min (string-length wanted) (string-length other))))))

(define (spelling-hint near)
  "Return the hint that offers the first few of NEAR, or #f if there are none."
  (and (pair? near) (simple-format #f "did you mean ~a?" (alternatives near))))

(define* (unbound-variable-hints name module #:optional (locals '()))
  "Return lines that say why NAME may be unbound in MODULE, where the variables LOCALS are in
scope."
  (match (or (lookalike-hint name) (cycle-hint name module) (import-hint name module))
    (#f (let ((local (spelling-hint
                      (names-like name (sorted-set (map symbol->string locals)) near-local?)))
              (exporter (exporter-hint name module))
              (absence (absence-hint name (map module-name (cons module (module-uses module))))))
          (filter identity
                  (cond (local (list local exporter absence))
                        ((or absence (exported-macro? name)) (list exporter absence))
                        (else (list exporter
                                    (spelling-hint (near-names name (visible-names module)))))))))
    (cause (list cause))))

(define (missing-export-hints name module)
  "Return lines that say why NAME may not be among the exports of the loaded MODULE."
  (filter identity
          (list (cond ((absence-hint name (list (module-name module))))
                      ((and (module-local-variable module name)
                            (not (lode-module? (module-name module))))
                       (simple-format #f "~s defines it, but does not export it"
                                      (module-name module)))
                      ((spelling-hint
                        (near-names name (visible-names (module-public-interface module)))))
                      (else (exporter-hint name module))))))

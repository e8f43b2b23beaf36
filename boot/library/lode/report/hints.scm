;;; Likely causes of an error, above all of an unbound variable.
(define-module (lode report hints)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module ((lode internal)
                #:select (%all-modules %describe-lookalike %modules-being-loaded %near-name?))
  #:export (hints))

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

(define (exporter-hint name module)
  (match (delete (module-name module) (exporters name))
    (() #f)
    (names (simple-format #f "it is exported by ~a; try (use-modules ~s)"
                          (alternatives names) (car names)))))

(define (spelling-hint name module)
  (let ((wanted (symbol->string name)))
    (define (likeness other)
      (+ (string-prefix-length-ci wanted other) (string-suffix-length-ci wanted other)))
    (define (likelier? a b)
      (> (likeness a) (likeness b)))
    (match (filter (lambda (other) (and (not (string=? wanted other)) (%near-name? wanted other)))
                   (visible-names module))
      (() #f)
      (near (simple-format #f "did you mean ~a?"
                           (alternatives (map string->symbol (stable-sort near likelier?))))))))

(define (unbound-variable-hints name module)
  (match (or (lookalike-hint name) (cycle-hint name module) (import-hint name module))
    (#f (filter identity (list (exporter-hint name module) (spelling-hint name module))))
    (cause (list cause))))

(define (hints exception)
  "Return a list of lines that may help to mend EXCEPTION."
  (or (false-if-exception
       (match (cons (exception-kind exception) (exception-args exception))
         (('unbound-variable _ _ ((? symbol? name)) data)
          (unbound-variable-hints name (match data
                                         (((? module? module)) module)
                                         (_ (current-module)))))
         (('wrong-type-arg _ (? (lambda (text) (string-contains text "to apply"))) ((? macro?)) _)
          '("this macro was used before its definition; move that up, or break an import cycle"))
         (_ '())))
      '()))

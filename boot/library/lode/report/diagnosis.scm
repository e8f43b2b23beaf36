;;; What a report adds to an exception: the form at fault, and hints.
(define-module (lode report diagnosis)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode report calls)
  #:use-module (lode report culprits)
  #:use-module (lode report message)
  #:use-module (lode report paths)
  #:use-module (lode report records)
  #:use-module (lode report scopes)
  #:use-module (lode report shapes)
  #:use-module (lode report source)
  #:use-module (lode report unbound)
  #:use-module ((lode internal) #:select (%expansion-place))
  #:export (diagnose diagnosis-exception diagnosis-place diagnosis-culprit diagnosis-hints))

(define-record-type <diagnosis> (make-diagnosis exception place culprit hints) diagnosis?
  (exception diagnosis-exception)       ; the one to describe, which may be the cause of another
  (place diagnosis-place)
  (culprit diagnosis-culprit)           ; the place of the form to mark, or #f
  (hints diagnosis-hints))

(define (starting prefix)
  (lambda (text) (and (string? text) (string-prefix? prefix text))))

(define (unbound-name exception name module place)
  (let* ((path (and place (name-path name place module)))
         (culprit (and path (form-place (car path)))))
    (make-diagnosis exception (or culprit place) culprit
                    (unbound-variable-hints name module (if path (local-names path module) '())))))

(define (unbound-macro exception place path module)
  "Blame the first form of PATH, a name that was meant as a macro, for EXCEPTION at PLACE."
  (let ((name (form-name (car path)))
        ;; A name that a reader extension put there has no place of its own.
        (culprit (any form-place path)))
    (make-diagnosis
     (make-exception-from-throw 'unbound-variable (list #f "Unbound variable: ~S" (list name) #f))
     culprit culprit
     `(,@(match (macro-definition name (source-forms (first place)))
           (#f (unbound-variable-hints name module))
           (_ (list used-too-early)))
       ,(simple-format #f "its use was read as a call, which at ~a:~a gave this:"
                       (second place) (third place))
       ,(string-append "  " (car (message-lines exception place)))))))

(define used-too-early
  "this macro was used before its definition; move that up, or break an import cycle")

(define (bad-syntax exception who message form subform place)
  (let* ((place (or (own-place exception) (%expansion-place) place))
         (module (current-module)))
    (match (and place (unbound-macro-around place module))
      (#f (make-diagnosis exception place (word-at-fault (or subform form) place)
                          (if (about-shape? message)
                              (shape-hints (list who (and (pair? form) (car form))) place module)
                              '())))
      (path (unbound-macro exception place path module)))))

(define (wrong-count exception procedure call place)
  (match (and=> (%expansion-place) (lambda (place) (macro-use-with call procedure place)))
    (#f (make-diagnosis exception place (surplus-argument procedure call place)
                        (count-hints procedure (and call (car call)))))
    (use (make-diagnosis exception (form-place use) #f
                         (shape-hints (list (form-head use)) (form-place use) (current-module))))))

(define (bad-argument exception who message irritants place variables)
  (let* ((call (failed-call who irritants))
         (value (last irritants))
         (position (stated-position message irritants))
         (index (index-position (exception-kind exception) who position value call)))
    (make-diagnosis exception place
                    (if index
                        (argument-at-fault who index (list-ref call index) call place variables)
                        (argument-at-fault who position value call place variables))
                    (if index
                        (length-hints who index call)
                        (stale-record-hints value (and (string-contains message "(want `")
                                                       (first irritants)))))))

(define (examine exception place variables)
  (define (marking culprit hints)
    (make-diagnosis exception place culprit hints))
  (match (cons (exception-kind exception) (exception-args exception))
    (('unbound-variable _ (? (starting "Variable used before")) ((? symbol? name)) _)
     (marking (datum-inside name place) '()))
    (('unbound-variable _ (? (starting "no binding ")) ((? symbol? name) (? list? module)) _)
     (marking (datum-inside name place) (missing-export-hints name (resolve-module module #f))))
    (('unbound-variable _ _ ((? symbol? name)) data)
     (unbound-name exception name
                   (match data (((? module? module)) module) (_ (current-module)))
                   place))
    (('syntax-error who (? string? message) _ form subform . _)
     (bad-syntax exception who message form subform place))
    (('wrong-number-of-args _ _ (and irritants ((? procedure? procedure))) _)
     (wrong-count exception procedure (failed-call #f irritants) place))
    (('keyword-argument-error who _ _ (keyword))
     (marking (literal-argument keyword place) (keyword-hints who keyword place)))
    (('wrong-type-arg _ (? (starting "Wrong type to apply")) (value) _)
     (marking (operator-at-fault value place) (if (macro? value) (list used-too-early) '())))
    (((or 'wrong-type-arg 'out-of-range) who (? string? message) (and irritants (_ ..1)) _)
     (bad-argument exception who message irritants place variables))
    (('match-error _ _ value) (marking #f (stale-record-hints value)))
    (('misc-error _ (? (starting "no code for module") message) ((? list? name) . _) _)
     (marking (datum-inside name place)
              (append (passed-over-hints name message) (tilde-hints %load-path))))
    (('misc-error _ (? (starting "Undefined variable: ~S, which")) ((? symbol? name) module) _)
     (marking (datum-inside name place) (unbound-variable-hints name (resolve-module module #f))))
    (('misc-error _ (? (starting "Unable to find file")) (file) _)
     (marking #f (tilde-hints (cons file %load-path))))
    (('system-error _ _ (? list? irritants) ((? (lambda (code) (eqv? code ENOENT)))))
     (marking #f (tilde-hints irritants)))
    (_ #f)))

(define* (diagnose exception place #:optional (variables '()))
  "Return the diagnosis of EXCEPTION, which has just been raised at PLACE or #f, in a procedure
whose parameters are the alist VARIABLES."
  ;; Any program can throw anything, and a report with no hints is better than none.
  (or (false-if-exception (examine exception place variables))
      (make-diagnosis exception place #f '())))

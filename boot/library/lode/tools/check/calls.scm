;;; Calls that do not fit their procedures.
(define-module (lode tools check calls)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report calls)
  #:use-module (lode report unbound)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check formats)
  #:use-module (lode tools check places)
  #:use-module (lode tools check run-time-names)
  #:use-module (lode tools check subject)
  #:use-module ((lode internal) #:select (%procedure-clauses))
  #:export (call-findings))

;;; A clause is (required optional rest keywords other-keywords?).  Arguments are as in a use's
;;; manner, where #t is one that may or may not be a keyword.  A fault is count, (unknown . keyword)
;;; or (no-value . keyword).

(define (keyword-fault arguments keywords others? rest?)
  (let check ((arguments arguments))
    (match arguments
      (() #f)
      (((? keyword? keyword) . more)
       (cond ((not (or others? (memq keyword keywords))) (cons 'unknown keyword))
             ((pair? more) (check (cdr more)))
             (else (and (memq keyword keywords) (cons 'no-value keyword)))))
      ((#t . more) (cond (rest? #f)
                         ((pair? more) (check (cdr more)))
                         (else (and (not others?) 'count))))
      ((_ . more) (if rest? (check more) 'count)))))

(define (clause-fault clause arguments)
  (match-let (((required optional rest keywords others?) clause)
              (count (length arguments)))
    (cond ((< count (length required)) 'count)
          ((and (null? keywords) (not others?))
           (and (not rest) (> count (+ (length required) (length optional))) 'count))
          (else
           ;; The optional arguments end at the first keyword.
           (let check ((optional optional) (arguments (drop arguments (length required))))
             (define (as-keywords) (keyword-fault arguments keywords others? rest))
             (cond ((or (null? optional) (null? arguments) (keyword? (car arguments))) (as-keywords))
                   ((and (eq? (car arguments) #t) (not (as-keywords))) #f)
                   (else (check (cdr optional) (cdr arguments)))))))))

(define (call-fault clauses arguments)
  (let ((faults (map (lambda (clause) (clause-fault clause arguments)) clauses)))
    (and (every identity faults) (or (find pair? faults) 'count))))

(define (fault-finding fault place name clauses arguments)
  (define (at keyword) (or (datum-place keyword place) place))
  (define operator (if (eq? name 'lambda) '_ name))
  (define takes
    (and (pair? clauses)
         (text "it is called as ~a"
               (string-join (map (lambda (clause) (signature-text operator clause)) clauses)
                            " or "))))
  (match fault
    ('count (finding 'arity-mismatch place
                     (text "wrong number of arguments to ~s: ~a given" name (length arguments))
                     takes))
    (('no-value . keyword)
     (finding 'arity-mismatch (at keyword) (text "the keyword ~s of ~s has no value" keyword name)))
    (('unknown . keyword)
     (finding 'arity-mismatch (at keyword) (text "unknown keyword ~s for ~s" keyword name)
              (spelling-hint
               (map symbol->keyword
                    (near-names (keyword->symbol keyword)
                                (map (compose symbol->string keyword->symbol)
                                     (append-map fourth clauses)))))
              takes))))

;; Finding them decodes the whole procedure.
(define known-clauses (make-hash-table))

(define (clauses-of procedure)
  (or (hashq-ref known-clauses procedure)
      (let ((clauses (%procedure-clauses procedure)))
        (hashq-set! known-clauses procedure clauses)
        clauses)))

(define (is-steady? subject use)
  "Return true if the variable of USE holds, wherever it is called, what it holds now."
  (let ((variable (use-variable use)))
    (and (<= (length (definitions-of subject variable)) 1)
         (not (any (lambda (use) (eq? (use-manner use) 'write)) (uses-of subject variable)))
         (not (defined-at-run-time? subject (use-name use) variable)))))

(define (steady-places subject use)
  (define (is-before-definition? site)
    (any (lambda (definition)
           (and (site-immediate? site)
                (<= (action-index (site-action site)) (action-index definition))))
         (definitions-of subject (use-variable use))))
  (if (is-steady? subject use)
      (map site-place (remove is-before-definition? (use-sites use)))
      '()))

(define (use-findings subject use)
  (let ((procedure (value-of (use-variable use)))
        (arguments (use-manner use)))
    (define (everywhere make-finding)
      (map make-finding (steady-places subject use)))
    ;; A generic function may yet get more methods.
    (cond ((not (and (list? arguments) (procedure? procedure) (not (struct? procedure)))) '())
          ((call-fault (clauses-of procedure) arguments)
           => (lambda (fault)
                (everywhere (lambda (place)
                              (fault-finding fault place (use-name use) (clauses-of procedure)
                                             arguments)))))
          ((format-fault procedure arguments)
           => (lambda (message) (everywhere (lambda (place) (finding 'format place message)))))
          (else '()))))

(define (call-findings subject)
  "Return the findings about the calls in SUBJECT."
  (append (append-map (lambda (use) (use-findings subject use)) (subject-uses subject))
          (filter-map (match-lambda
                        ((place name clauses arguments)
                         (and=> (call-fault clauses arguments)
                                (lambda (fault) (fault-finding fault place name clauses arguments)))))
                      (facts-of subject 'local-call))))

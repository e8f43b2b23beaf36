;;; Pattern matching. Each clause becomes direct tests, and a failure is a tail call to the next.
(define-module (ice-9 match)
  #:use-module (ice-9 match patterns)
  #:export (match match-lambda match-lambda* match-let match-let* match-letrec))

(define (no-matching-pattern value)
  (throw 'match-error "match" "no matching pattern" value))

(define (emit-clause steps body otherwise)
  "Return code that runs BODY if STEPS succeed, and else the code OTHERWISE, which it holds once."
  (define (code failure)
    (emit-steps (reverse steps) '() (lambda (bindings) (cons* #'let bindings body)) failure))
  (let count ((rest steps) (tests 0))
    (cond ((null? rest) (code otherwise))
          ((and (eq? (caar rest) 'test) (= tests 0)) (count (cdr rest) 1))
          ((memq (caar rest) '(test branch scope))
           (list #'let (list (list #'fail (list #'lambda '() otherwise))) (code #'(fail))))
          (else (count (cdr rest) tests)))))

(define (emit-guarded-clause clause steps otherwise)
  (syntax-case clause (=>)
    ((_ (=> escape) first more ...)
     (identifier? #'escape)
     #`(let ((retry (lambda () #,otherwise)))
         (let ((escape retry))
           #,(emit-clause steps #'(first more ...) #'(retry)))))
    ((_ (=> _)) (syntax-violation 'match "clause has no body" clause))
    ((_ first . more) (emit-clause steps #'(first . more) otherwise))
    (_ (syntax-violation 'match "clause has no body" clause))))

(define (pattern-of clause)
  (syntax-case clause ()
    ((pattern . _) #'pattern)
    (_ (syntax-violation 'match "clause is not a list of a pattern and a body" clause))))

(define (pair-of clauses)
  "Return the two patterns of the first of CLAUSES, if there is one and it asks for a plain pair."
  (and (pair? clauses) (plain-pair (pattern-of (car clauses)))))

(define (emit-clauses clauses base otherwise)
  (let ((pair (and (pair? clauses) (pair? (cdr clauses)) (pair-of clauses))))
    (cond ((null? clauses) otherwise)
          ((and pair (pair-of (cdr clauses))) (emit-pair-clauses pair clauses base otherwise))
          (else (emit-guarded-clause (car clauses)
                                     (subplan (pattern-of (car clauses)) #'subject base)
                                     (emit-clauses (cdr clauses) base otherwise))))))

(define (emit-pair-clauses pair clauses base otherwise)
  "Emit CLAUSES, letting those at the front that want a pair share one test and one car."
  (let* ((inner (cons (list 'part #'head (list #'car #'subject)) base))
         (others '())
         (code (let next ((pair pair) (clauses clauses))
                 (if pair
                     (emit-guarded-clause (car clauses)
                                          (subplan-pair pair #'head (list #'cdr #'subject) inner)
                                          (next (pair-of (cdr clauses)) (cdr clauses)))
                     (begin (set! others clauses) #'(other))))))
    #`(let ((other (lambda () #,(emit-clauses others base otherwise))))
        (if (pair? subject) (let ((head (car subject))) #,code) (other)))))

;; Each clause is expanded inside a scope of the one before, which every look-up has to search.
(define most-nested-clauses 64)

(define (emit-match origin clauses)
  "Return code that matches the variable `subject', which holds ORIGIN, against CLAUSES."
  (let ((base (list (list 'origin #'subject origin))))
    (call-with-planning
     (lambda ()
       (emit-by-halves clauses most-nested-clauses
                       (lambda (clauses otherwise) (emit-clauses clauses base otherwise))
                       ;; Not a tail call, so that a backtrace shows the place of the `match'.
                       (list #'begin (list #'no-matching-pattern #'subject) #f))))))

(define (emit-in-turn patterns expressions body)
  (if (null? patterns)
      (cons* #'let '() body)
      #`(match #,(car expressions)
          (#,(car patterns) #,(emit-in-turn (cdr patterns) (cdr expressions) body)))))

(define (emit-let labels patterns expressions body)
  (let* ((plain? (lambda (pattern)
                   (and (identifier? pattern) (not (eq? (keyword-name pattern) '_)))))
         (names (map (lambda (pattern) (if (plain? pattern) pattern (temporary))) patterns))
         (compound (filter (lambda (entry) (not (plain? (car entry)))) (map cons patterns names))))
    #`(let #,@labels #,(map list names expressions)
        #,(emit-in-turn (map car compound) (map cdr compound) body))))

;;; The macros

(define-syntax match
  (lambda (form)
    "Run the body of the first clause whose pattern matches the value of an expression."
    (syntax-case form ()
      ((_ expression first more ...)
       (list #'let (list (list #'subject #'expression))
             (emit-match #'expression #'(first more ...)))))))

(define-syntax match-lambda
  (lambda (form)
    "Make a procedure that matches its one argument against the clauses."
    (syntax-case form ()
      ((_ first more ...) #`(lambda (subject) #,(emit-match #'subject #'(first more ...)))))))

(define-syntax match-lambda*
  (lambda (form)
    "Make a procedure that matches the list of its arguments against the clauses."
    (syntax-case form ()
      ((_ first more ...) #`(lambda subject #,(emit-match #'subject #'(first more ...)))))))

(define-syntax match-let
  (lambda (form)
    "Like `let', named or not, with a pattern in the place of each variable."
    (syntax-case form ()
      ((_ ((pattern expression) ...) first . more)
       (emit-let '() #'(pattern ...) #'(expression ...) #'(first . more)))
      ((_ label ((pattern expression) ...) first . more)
       (identifier? #'label)
       (emit-let (list #'label) #'(pattern ...) #'(expression ...) #'(first . more))))))

(define-syntax match-let*
  (lambda (form)
    "Like `let*', with a pattern in the place of each variable."
    (syntax-case form ()
      ((_ ((pattern expression) ...) first . more)
       (emit-in-turn #'(pattern ...) #'(expression ...) #'(first . more))))))

(define-syntax match-letrec
  (lambda (form)
    "Like `letrec', with a pattern in the place of each variable."
    (syntax-case form ()
      ((_ ((pattern expression) ...) first . more)
       (with-syntax (((name ...)
                      (call-with-planning
                       (lambda ()
                         (map car (variables-of (subplan #'(and pattern ...) #'subject '())))))))
         #'(let ()
             (define-values (name ...) (match-let ((pattern expression) ...) (values name ...)))
             (let () first . more)))))))

;;; Patterns, for (ice-9 match).
;;;
;;; A pattern is first turned into a plan, a list of steps with the latest first, and the plan into
;;; nested `if' and `let' forms. The steps are:
;;;
;;;   (test EXPRESSION)           fail unless EXPRESSION is true
;;;   (part NAME ACCESS)          bind the temporary NAME to a part of the data, such as (cdr x)
;;;   (result NAME EXPRESSION)    bind the temporary NAME to a computed value
;;;   (variable NAME EXPRESSION)  give a pattern variable its value, as late as possible
;;;   (scope)                     the user's code comes next, so the variables must be bound by now
;;;   (branch BUILD)              code with its own control flow, made by (BUILD SUCCESS FAILURE)
;;;   (origin NAME EXPRESSION)    NAME holds what the user gave to `match'
;;;
;;; A subject, the thing that a pattern is matched against, is a temporary or one access to a
;;; temporary, so it is cheap to repeat and no pattern variable can shadow it.
(define-module (ice-9 match patterns)
  #:export (keyword-name operator-of sequence-marker temporary plan plan-each subplan steps-since
            variables-of emit-steps))

;;; Reading patterns

(define (bad-pattern reason pattern)
  (syntax-violation 'match reason pattern))

(define (keyword-name form)
  "Return the name of FORM if it is one of the identifiers that patterns reserve, else #f."
  (and (identifier? form)
       (let ((name (syntax->datum form)))
         (and (memq name '(quote _ ? $ = and or not quasiquote unquote unquote-splicing set! get!))
              (free-identifier=? form (datum->syntax #'here name))
              name))))

(define (least-repetitions form)
  "Return how many elements the ellipsis FORM asks for, or #f if FORM is not an ellipsis."
  (and (identifier? form)
       (case (syntax->datum form)
         ((... ___) 0)
         ((..1) 1)
         (else #f))))

(define (elements-of patterns)
  (syntax-case patterns ()
    ((element ...) #'(element ...))
    (_ #f)))

(define (operator-of head operands)
  "Return the name of the operator in the pattern (HEAD . OPERANDS), or #f for a plain pair."
  (let* ((name (keyword-name head))
         (operands (and name (not (eq? name '_)) (elements-of operands))))
    (and operands
         (case name
           ((and or) #t)
           ((? $ not) (pair? operands))
           ((=) (= (length operands) 2))
           ((quote quasiquote set! get!) (= (length operands) 1))
           (else #f))
         name)))

(define (quasi->pattern form depth)
  (define (nested keyword inner depth)
    (list (list #'quote keyword) (quasi->pattern inner depth)))
  (define (element form)
    (let ((pattern (quasi->pattern form depth)))
      ;; A bare variable at the head of a list could be taken for an operator.
      (if (identifier? pattern) (list #'and pattern) pattern)))
  (syntax-case form (quasiquote unquote unquote-splicing)
    ((unquote inner) (if (= depth 0) #'inner (nested #'unquote #'inner (- depth 1))))
    ((quasiquote inner) (nested #'quasiquote #'inner (+ depth 1)))
    (((unquote-splicing inner)) (= depth 0) #'inner)
    (((unquote-splicing inner) . rest)
     (= depth 0)
     (cons* #'inner #'___ (quasi->pattern #'rest depth)))
    ((unquote-splicing inner) (> depth 0) (nested #'unquote-splicing #'inner (- depth 1)))
    ((head ellipsis . rest)
     (least-repetitions #'ellipsis)
     (cons* (element #'head) #'ellipsis (quasi->pattern #'rest depth)))
    ((head . rest) (cons (element #'head) (quasi->pattern #'rest depth)))
    (() '())
    (#(item ...) (list->vector (elements-of (quasi->pattern #'(item ...) depth))))
    (_ (list #'quote form))))

;;; Plans

(define (temporary)
  (car (generate-temporaries '(t))))

(define (add-test expression steps)
  (cons (list 'test expression) steps))

(define (find-step kind name steps)
  (cond ((null? steps) #f)
        ((and (eq? (caar steps) kind) (bound-identifier=? name (cadar steps))) (car steps))
        (else (find-step kind name (cdr steps)))))

(define (steps-since base steps)
  (if (eq? steps base)
      '()
      (cons (car steps) (steps-since base (cdr steps)))))

(define (subplan pattern subject steps)
  "Return only the steps that PATTERN adds to STEPS."
  (steps-since steps (plan pattern subject steps)))

(define (variables-of steps)
  "Return the (NAME EXPRESSION) of each pattern variable in STEPS."
  (map cdr (filter (lambda (step) (eq? (car step) 'variable)) steps)))

(define (add-scope-for expression steps)
  (if (and (identifier? expression) (not (find-step 'variable expression steps)))
      steps
      (cons '(scope) steps)))

(define (add-branch build variables temporaries steps)
  "Add a branch that leaves the values of VARIABLES in TEMPORARIES."
  (append (map (lambda (variable temporary) (list 'variable (car variable) temporary))
               variables temporaries)
          (cons* (list 'branch build) '(scope) steps)))

(define (with-name subject steps proceed)
  (if (pair? subject)
      (let ((name (temporary)))
        (proceed name (cons (list 'part name subject) steps)))
      (proceed subject steps)))

(define (plan pattern subject steps)
  "Add to STEPS what it takes to match SUBJECT against PATTERN."
  (if (identifier? pattern)
      (plan-variable pattern subject steps)
      (syntax-case pattern ()
        ((head . rest)
         (let ((operator (operator-of #'head #'rest)))
           (if operator
               (plan-operator operator (elements-of #'rest) subject steps)
               (with-name subject steps
                          (lambda (name steps) (plan-list pattern #'head #'rest name steps))))))
        (#(element ...)
         (with-name subject steps
                    (lambda (name steps) (plan-vector pattern #'(element ...) name steps))))
        (_ (plan-literal pattern subject steps)))))

(define (plan-variable name subject steps)
  (cond ((eq? (keyword-name name) '_) steps)
        ((find-step 'variable name steps)
         => (lambda (earlier) (add-test (list #'equal? subject (caddr earlier)) steps)))
        (else (cons (list 'variable name subject) steps))))

(define (plan-literal literal subject steps)
  (let ((datum (syntax->datum literal)))
    (add-test (if (null? datum)
                  (list #'null? subject)
                  (list (cond ((or (symbol? datum) (keyword? datum) (boolean? datum) (char? datum)
                                   (and (exact-integer? datum) (< (abs datum) #x10000000)))
                               #'eq?)
                              ((number? datum) #'eqv?)
                              (else #'equal?))
                        subject
                        (list #'quote literal)))
              steps)))

(define (plan-each patterns subject steps)
  (if (null? patterns)
      steps
      (plan-each (cdr patterns) subject (plan (car patterns) subject steps))))

(define (plan-slots patterns accessor name index steps)
  (if (null? patterns)
      steps
      (plan-slots (cdr patterns) accessor name (+ index 1)
                  (plan (car patterns) (list accessor name index) steps))))

(define (plan-operator operator operands subject steps)
  (case operator
    ((quote) (plan-literal (car operands) subject steps))
    ((quasiquote) (plan (quasi->pattern (car operands) 0) subject steps))
    ((and) (plan-each operands subject steps))
    ((?) (plan-each (cdr operands) subject
                    (add-test (list (car operands) subject) (add-scope-for (car operands) steps))))
    ((=) (let ((name (temporary)))
           (plan (cadr operands) name
                 (cons (list 'result name (list (car operands) subject))
                       (add-scope-for (car operands) steps)))))
    (($) (with-name subject (add-scope-for (car operands) steps)
                    (lambda (name steps)
                      (plan-slots (cdr operands) #'struct-ref name 0
                                  (add-test #`(eq? (struct-vtable #,name) #,(car operands))
                                            (add-test (list #'struct? name) steps))))))
    ((or not) (plan-choice operator operands subject steps))
    (else (plan-access operator (car operands) subject steps))))

(define (plan-access operator name subject steps)
  (let ((place (cond ((pair? subject) subject)
                     ((find-step 'part subject steps) => caddr)
                     ((find-step 'origin subject steps)
                      => (lambda (step) (if (identifier? (caddr step)) (caddr step) subject)))
                     (else subject))))
    (unless (identifier? name)
      (bad-pattern "set! and get! take an identifier" name))
    (cons (list 'variable name
                (cond ((eq? operator 'get!) #`(lambda () #,place))
                      ((identifier? place) #`(lambda (value) (set! #,place value)))
                      (else #`(lambda (value)
                                (#,(case (syntax->datum (car place))
                                     ((car) #'set-car!)
                                     ((cdr) #'set-cdr!)
                                     ((vector-ref) #'vector-set!)
                                     (else #'struct-set!))
                                 #,@(cdr place) value)))))
          steps)))

(define (plan-choice operator patterns subject steps)
  (let* ((choices (map (lambda (pattern) (subplan pattern subject steps)) patterns))
         (variables (let merge ((all (variables-of (apply append choices))))
                      (cond ((null? all) '())
                            ((binding-of (caar all) (cdr all)) (merge (cdr all)))
                            (else (cons (car all) (merge (cdr all))))))))
    (if (or (eq? operator 'not) (null? variables))
        (let ((any (cons #'or (map (lambda (choice) (emit choice #t #f)) choices))))
          (add-test (if (eq? operator 'not) (list #'not any) any)
                    (if (assq 'scope (apply append choices)) (cons '(scope) steps) steps)))
        (let ((temporaries (generate-temporaries variables))
              (matched (temporary)))
          (define (try choice failure)
            ;; A variable that this choice does not bind keeps the meaning that it has outside.
            (emit choice (cons matched (map car variables)) failure))
          (add-branch (lambda (success failure)
                        #`(let ((#,matched (lambda #,temporaries #,success)))
                            #,(let next ((choices choices))
                                (if (null? (cdr choices))
                                    (try (car choices) failure)
                                    (let ((other (temporary)))
                                      #`(let ((#,other (lambda () #,(next (cdr choices)))))
                                          #,(try (car choices) (list other))))))))
                      variables temporaries steps)))))

(define (binding-of name bindings)
  (or-map (lambda (binding) (bound-identifier=? name (car binding))) bindings))

(define (sequence-marker rest)
  "Return what follows the head of a list pattern, if it is an ellipsis or ***."
  (syntax-case rest ()
    ((second . _)
     (and (identifier? #'second) (memq (syntax->datum #'second) '(... ___ ..1 ***)) #'second))
    (_ #f)))

(define (plan-list pattern head rest name steps)
  (let ((marker (sequence-marker rest)))
    (if marker
        (let ((after (cdr (or (elements-of rest)
                              (bad-pattern "a dotted tail cannot follow an ellipsis" pattern))))
              (least (least-repetitions marker)))
          (cond ((or-map least-repetitions after)
                 (bad-pattern "more than one ellipsis in a list" pattern))
                (least (plan-repetition head least after name steps))
                ((= (length after) 1) (plan-search head (car after) name steps))
                (else (bad-pattern "*** takes one pattern on each side" pattern))))
        (plan rest (list #'cdr name)
              (plan head (list #'car name) (add-test (list #'pair? name) steps))))))

(define (plan-repetition element least after name steps)
  (let ((steps (if (= least 0) steps (add-test (list #'pair? name) steps))))
    (if (and (null? after) (identifier? element))
        (plan-variable element name (add-test (list #'list? name) steps))
        (let* ((loop (temporary))
               (rest (temporary))
               (spare (temporary))
               (each (subplan element (list #'car rest) steps))
               (variables (variables-of each))
               (lists (generate-temporaries variables)))
          (define (build success failure)
            (let ((empty (map (lambda (items) #`(#,items '())) lists))
                  (longer (map (lambda (variable items) (list #'cons (car variable) items))
                               variables lists))
                  (done #`(let #,(map (lambda (items) #`(#,items (reverse #,items))) lists)
                            #,success)))
              (if (null? after)
                  #`(let #,loop ((#,rest #,name) #,@empty)
                      (if (pair? #,rest)
                          #,(emit each #`(#,loop (cdr #,rest) #,@longer) failure)
                          (if (null? #,rest) #,done #,failure)))
                  #`(let #,loop ((#,rest #,name) (#,spare #,spare) #,@empty)
                      (if (eq? #,spare 0)
                          #,done
                          #,(emit each #`(#,loop (cdr #,rest) (- #,spare 1) #,@longer) failure))))))
          (if (null? after)
              (add-branch build variables lists steps)
              (plan after rest
                    (add-branch build variables lists
                                (cons* (list 'test (list #'>= spare least))
                                       (list 'result spare #`(- (length #,name) #,(length after)))
                                       (add-test (list #'list? name) steps)))))))))

(define (plan-vector pattern elements name steps)
  (let split ((before '()) (rest elements) (steps (add-test (list #'vector? name) steps)))
    (cond ((null? rest)
           (plan-slots elements #'vector-ref name 0
                       (add-test #`(eq? (vector-length #,name) #,(length elements)) steps)))
          ((and (pair? (cdr rest)) (least-repetitions (cadr rest)))
           (let ((start (length before))
                 (items (temporary)))
             (plan-list pattern (car rest) (cdr rest) items
                        (cons (list 'result items #`(list-tail (vector->list #,name) #,start))
                              (plan-slots (reverse before) #'vector-ref name 0
                                          (add-test #`(>= (vector-length #,name) #,start)
                                                    steps))))))
          (else (split (cons (car rest) before) (cdr rest) steps)))))

(define (plan-search path target name steps)
  "Plan (PATH *** TARGET): a depth-first search, in which PATH matches the head of each list."
  (let* ((node (temporary))
         (on-path (subplan path (list #'car node) steps))
         (on-target (subplan target node steps))
         (path-variables (variables-of on-path))
         (target-variables (variables-of on-target))
         (paths (generate-temporaries path-variables))
         (found (generate-temporaries target-variables)))
    (with-syntax (((search retreat descend next rest) (generate-temporaries (iota 5)))
                  ((path ...) paths)
                  ((head ...) (map car path-variables))
                  ((result ...) found)
                  ((value ...) (map car target-variables)))
      (add-branch
       (lambda (success failure)
         #`(let search ((#,node #,name) (retreat (lambda () #,failure)) (path '()) ...)
             (let ((descend
                    (lambda ()
                      (if (pair? #,node)
                          #,(emit on-path
                                  #`(let next ((rest (cdr #,node)))
                                      (if (pair? rest)
                                          (search (car rest) (lambda () (next (cdr rest)))
                                                  (cons head path) ...)
                                          (retreat)))
                                  #'(retreat))
                          (retreat)))))
               #,(emit on-target
                       #`(let ((path (reverse path)) ... (result value) ...) #,success)
                       #'(descend)))))
       (append path-variables target-variables) (append paths found) steps))))

;;; Code

(define (emit steps success failure)
  "Return code that runs STEPS, and then SUCCESS with the variables bound, or else FAILURE."
  (emit-steps (reverse steps) '()
              (lambda (bindings)
                (if (or (null? bindings) (eq? success #t)) success (list #'let bindings success)))
              failure))

(define (emit-steps steps bindings finish failure)
  "Return code for STEPS, earliest first. FINISH makes its end from the BINDINGS still to be made."
  (if (null? steps)
      (finish bindings)
      (let ((step (car steps))
            (rest (cdr steps)))
        (case (car step)
          ((test) (let ((success (emit-steps rest bindings finish failure)))
                    (if (and (eq? success #t) (not failure))
                        (cadr step)
                        (list #'if (cadr step) success failure))))
          ((variable) (emit-steps rest (cons (cdr step) bindings) finish failure))
          ((part result) (list #'let (list (cdr step)) (emit-steps rest bindings finish failure)))
          ((branch) ((cadr step) (emit-steps rest bindings finish failure) failure))
          (else (let ((code (emit-steps rest '() finish failure)))
                  (if (null? bindings) code (list #'let bindings code))))))))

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
  #:export (keyword-name plain-pair temporary call-with-planning subplan subplan-pair
            variables-of emit-steps emit-by-halves))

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

;;; The variables of the plan that is being made. A table maps a symbol to the entries (NAME
;;; EXPRESSION COMPARED?) of that spelling, the latest first. If COMPARED?, another occurrence of
;;; NAME must match an equal value; if not, it binds NAME anew.

(define planned-variables (make-fluid #f))

(define (call-with-planning thunk)
  "Call THUNK, in which plans may be made."
  (with-fluids ((planned-variables (make-hash-table)))
    (thunk)))

(define (entries-like name table)
  (hashq-ref table (syntax->datum name) '()))

(define (find-entry name table)
  (let search ((entries (entries-like name table)))
    (cond ((null? entries) #f)
          ((bound-identifier=? name (caar entries)) (car entries))
          (else (search (cdr entries))))))

(define (add-entry! entry table)
  (hashq-set! table (syntax->datum (car entry)) (cons entry (entries-like (car entry) table))))

(define (find-variable name)
  (find-entry name (fluid-ref planned-variables)))

(define (add-variable name expression compared? steps)
  (let ((steps (if (find-variable name) (cons '(scope) steps) steps)))
    (add-entry! (list name expression compared?) (fluid-ref planned-variables))
    (cons (list 'variable name expression) steps)))

(define (forget-variable! name)
  (let ((table (fluid-ref planned-variables)))
    (hashq-set! table (syntax->datum name) (cdr (entries-like name table)))))

;;; Plans

(define (temporary)
  (car (generate-temporaries '(t))))

(define (add-test expression steps)
  (cons (list 'test expression) steps))

(define (find-step kind name steps)
  (cond ((null? steps) #f)
        ((and (eq? (caar steps) kind) (bound-identifier=? name (cadar steps))) (car steps))
        (else (find-step kind name (cdr steps)))))

(define (take-back base steps)
  "Return what STEPS add to BASE, and go on planning from BASE."
  (cond ((eq? steps base) '())
        (else (when (eq? (caar steps) 'variable)
                (forget-variable! (cadar steps)))
              (cons (car steps) (take-back base (cdr steps))))))

(define (subplan pattern subject steps)
  "Return only the steps that PATTERN adds to STEPS."
  (take-back steps (plan pattern subject steps)))

(define (subplan-pair patterns head tail steps)
  "Like `subplan', for the car of PATTERNS against HEAD and then their cdr against TAIL."
  (take-back steps (plan (cdr patterns) tail (plan (car patterns) head steps))))

(define (variables-of steps)
  "Return the (NAME EXPRESSION) of each pattern variable in STEPS, once."
  (let ((seen (make-hash-table)))
    (let collect ((steps steps))
      (cond ((null? steps) '())
            ((and (eq? (caar steps) 'variable) (not (find-entry (cadar steps) seen)))
             (add-entry! (cdar steps) seen)
             (cons (cdar steps) (collect (cdr steps))))
            (else (collect (cdr steps)))))))

(define (add-scope-for expression steps)
  (if (and (identifier? expression) (not (find-variable expression)))
      steps
      (cons '(scope) steps)))

(define (add-branch build variables temporaries compared? steps)
  "Add a branch that leaves the values of VARIABLES in TEMPORARIES."
  (let add ((variables variables)
            (temporaries temporaries)
            (steps (cons* (list 'branch build) '(scope) steps)))
    (if (null? variables)
        steps
        (add (cdr variables) (cdr temporaries)
             (add-variable (caar variables) (car temporaries) compared? steps)))))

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

(define (value-to-repeat name)
  "Return the expression to which another occurrence of the variable NAME must be equal, or #f."
  (let ((entry (find-variable name)))
    (and entry (caddr entry) (cadr entry))))

(define* (plan-variable name subject steps #:optional (compared? #t))
  (cond ((eq? (keyword-name name) '_) steps)
        ((value-to-repeat name)
         => (lambda (earlier) (add-test (list #'equal? subject earlier) steps)))
        (else (add-variable name subject compared? steps))))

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
    (add-variable name
                  (cond ((eq? operator 'get!) #`(lambda () #,place))
                        ((identifier? place) #`(lambda (value) (set! #,place value)))
                        (else #`(lambda (value)
                                  (#,(case (syntax->datum (car place))
                                       ((car) #'set-car!)
                                       ((cdr) #'set-cdr!)
                                       ((vector-ref) #'vector-set!)
                                       (else #'struct-set!))
                                   #,@(cdr place) value))))
                  #t steps)))

(define (plan-choice operator patterns subject steps)
  (let* ((choices (map (lambda (pattern) (subplan pattern subject steps)) patterns))
         (variables (variables-of (apply append choices))))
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
                            #,(emit-by-halves choices 1
                                              (lambda (one failure) (try (car one) failure))
                                              failure)))
                      variables temporaries #t steps)))))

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
        (plan-elements (list head) rest name steps))))

(define (plain-pair pattern)
  "Return the car and cdr of PATTERN as a pair, if that is all that it asks for."
  (syntax-case pattern ()
    ((head . rest)
     (and (not (operator-of #'head #'rest))
          (not (sequence-marker #'rest))
          (cons #'head #'rest)))
    (_ #f)))

;; Each temporary is a scope that the expander searches, so a longer list's pairs go in a vector.
(define most-named-pairs 64)

(define (leading-pairs items count)
  "Return a vector of the first COUNT pairs of ITEMS, or #f if there are fewer."
  (let ((pairs (make-vector count)))
    (let fill ((items items) (index 0))
      (cond ((= index count) pairs)
            ((pair? items) (vector-set! pairs index items) (fill (cdr items) (+ index 1)))
            (else #f)))))

(define (plan-elements reversed rest name steps)
  "Plan a list that starts with the elements REVERSED, and goes on as the pattern REST."
  (define (plan-named elements name steps)
    (let ((steps (plan (car elements) (list #'car name) (add-test (list #'pair? name) steps))))
      (if (null? (cdr elements))
          (plan rest (list #'cdr name) steps)
          (with-name (list #'cdr name) steps
                     (lambda (name steps) (plan-named (cdr elements) name steps))))))
  (define (plan-indexed elements pairs index steps)
    (let* ((pair (list #'vector-ref pairs index))
           (steps (plan (car elements) (list #'car pair) steps)))
      (if (null? (cdr elements))
          (plan rest (list #'cdr pair) steps)
          (plan-indexed (cdr elements) pairs (+ index 1) steps))))
  (cond ((plain-pair rest)
         => (lambda (pair) (plan-elements (cons (car pair) reversed) (cdr pair) name steps)))
        ((<= (length reversed) most-named-pairs) (plan-named (reverse reversed) name steps))
        (else (let ((pairs (temporary)))
                (plan-indexed (reverse reversed) pairs 0
                              (cons* (list 'test pairs)
                                     (list 'result pairs
                                           (list #'leading-pairs name (length reversed)))
                                     steps))))))

(define (add-spare spare least after name steps)
  "Bind SPARE to how many elements of NAME the patterns AFTER leave; fail below LEAST."
  (cons* (list 'test (list #'>= spare least))
         (list 'result spare #`(- (length #,name) #,(length after)))
         (add-test (list #'list? name) steps)))

(define (plan-repetition element least after name steps)
  (let ((steps (if (= least 0) steps (add-test (list #'pair? name) steps))))
    (cond ((not (identifier? element)) (plan-loop element least after name steps))
          ((null? after) (plan-variable element name (add-test (list #'list? name) steps)))
          (else (let ((spare (temporary))
                      (rest (temporary)))
                  (plan after rest
                        (cons (list 'result rest (list #'list-tail name spare))
                              (plan-variable element (list #'list-head name spare)
                                             (add-spare spare least after name steps)))))))))

(define (plan-loop element least after name steps)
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
    ;; As in Guile, only a repetition with patterns after it has its variables compared later.
    (if (null? after)
        (add-branch build variables lists #f steps)
        (plan after rest
              (add-branch build variables lists #t (add-spare spare least after name steps))))))

(define (plan-vector pattern elements name steps)
  (let split ((before '()) (rest elements) (steps (add-test (list #'vector? name) steps)))
    (cond ((null? rest)
           (plan-slots elements #'vector-ref name 0
                       (add-test #`(eq? (vector-length #,name) #,(length elements)) steps)))
          ((and (pair? (cdr rest)) (least-repetitions (cadr rest)))
           (let* ((start (length before))
                  (items (temporary))
                  (steps (cons (list 'result items #`(list-tail (vector->list #,name) #,start))
                               (plan-slots (reverse before) #'vector-ref name 0
                                           (add-test #`(>= (vector-length #,name) #,start)
                                                     steps))))
                  (element (car rest)))
             (cond ((not (and (identifier? element) (null? (cddr rest))))
                    (plan-list pattern element (cdr rest) items steps))
                   ;; In a vector, Guile compares each element with the variable's earlier value.
                   ((value-to-repeat element)
                    (plan-list pattern (list #'and element) (cdr rest) items steps))
                   (else (plan-variable element items (plan-list pattern #'_ (cdr rest) items steps)
                                        #f)))))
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
       (append path-variables target-variables) (append paths found) #t steps))))

;;; Code

(define (emit-by-halves choices most emit-few failure)
  "Return code that tries CHOICES in turn, and then FAILURE, nested only logarithmically deep.
(EMIT-FEW CHOICES FAILURE) makes the code for at MOST that many."
  (let split ((choices choices) (count (length choices)) (failure failure))
    (if (<= count most)
        (emit-few (list-head choices count) failure)
        (let ((half (quotient count 2))
              (later (temporary)))
          #`(let ((#,later (lambda () #,(split (list-tail choices half) (- count half) failure))))
              #,(split choices half (list later)))))))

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

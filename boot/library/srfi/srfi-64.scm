;;; SRFI 64, test suites: groups, tests and the specifiers that select them.
(define-module (srfi srfi-64)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-64 runners)
  #:re-export (test-runner? test-runner-null test-runner-simple test-runner-reset
               test-runner-current test-runner-factory test-runner-get test-runner-create
               test-runner-test-name test-runner-group-path test-log-to-file
               test-runner-pass-count test-runner-pass-count!
               test-runner-fail-count test-runner-fail-count!
               test-runner-xpass-count test-runner-xpass-count!
               test-runner-xfail-count test-runner-xfail-count!
               test-runner-skip-count test-runner-skip-count!
               test-runner-group-stack test-runner-group-stack!
               test-runner-aux-value test-runner-aux-value!
               test-runner-on-test-begin test-runner-on-test-begin!
               test-runner-on-test-end test-runner-on-test-end!
               test-runner-on-group-begin test-runner-on-group-begin!
               test-runner-on-group-end test-runner-on-group-end!
               test-runner-on-final test-runner-on-final!
               test-runner-on-bad-count test-runner-on-bad-count!
               test-runner-on-bad-end-name test-runner-on-bad-end-name!
               test-result-alist test-result-alist! test-result-ref test-result-set!
               test-result-remove test-result-clear test-result-kind test-passed?
               test-on-group-begin-simple test-on-group-end-simple test-on-test-end-simple
               test-on-bad-count-simple test-on-bad-end-name-simple test-on-final-simple)
  #:export (test-begin test-end test-group test-group-with-cleanup
            test-assert test-eq test-eqv test-equal test-approximate test-error
            test-match-name test-match-nth test-match-all test-match-any test-skip test-expect-fail
            test-with-runner test-apply test-read-eval-string))

(cond-expand-provide (current-module) '(srfi-64))

;;; Specifiers

(define (test-match-name name)
  "Return a specifier for the tests and groups called NAME."
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define* (test-match-nth first #:optional (count 1))
  "Return a specifier that matches COUNT tests from number FIRST on, counting from 1."
  (let ((asked 0))
    (lambda (runner)
      (set! asked (+ asked 1))
      (and (<= first asked) (< asked (+ first count))))))

(define (specifier->predicate specifier)
  (cond ((procedure? specifier) specifier)
        ((integer? specifier) (test-match-nth 1 specifier))
        ((string? specifier) (test-match-name specifier))
        (else (error "not a valid test specifier" specifier))))

(define (answers predicates runner)
  ;; All are asked, since a specifier may count.
  (map (lambda (matches?) (and (matches? runner) #t)) predicates))

(define (any-matches? predicates runner)
  (and (memq #t (answers predicates runner)) #t))

(define (test-match-any . specifiers)
  "Return a specifier that matches when one of SPECIFIERS does."
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (any-matches? predicates runner))))

(define (test-match-all . specifiers)
  "Return a specifier that matches when all SPECIFIERS do."
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (not (memq #f (answers predicates runner))))))

(define (test-skip . specifiers)
  "Skip the tests that match all SPECIFIERS, until the end of the current group."
  (let ((runner (test-runner-get)))
    (set-runner-skips! runner (cons (apply test-match-all specifiers) (runner-skips runner)))))

(define (test-expect-fail . specifiers)
  "Expect the tests that match all SPECIFIERS to fail, until the end of the current group."
  (let ((runner (test-runner-get)))
    (set-runner-expected-failures! runner (cons (apply test-match-all specifiers)
                                                (runner-expected-failures runner)))))

(define (admit! runner)
  "Return whether the current test is to run, and note what is known of its result."
  (let* ((selection (runner-selection runner))
         (kind (cond ((and selection (not (any-matches? selection runner))) 'skip)
                     ((any-matches? (runner-skips runner) runner) 'skip)
                     ((any-matches? (runner-expected-failures runner) runner) 'xfail)
                     (else #f))))
    (when kind
      (test-result-set! runner 'result-kind kind))
    (not (eq? kind 'skip))))

;;; Groups

(define-record-type <group>
  (make-group expected-count total-before skips expected-failures owns-runner?)
  group?
  (expected-count group-expected-count)
  (total-before group-total-before)
  (skips group-skips)
  (expected-failures group-expected-failures)
  (owns-runner? group-owns-runner?))

(define* (test-begin name #:optional count)
  "Enter a group called NAME, which should hold COUNT tests. Make a runner if there is none."
  (let ((owns-runner? (not (test-runner-current))))
    (when owns-runner?
      (test-runner-current (test-runner-create)))
    (let ((runner (test-runner-current)))
      ((test-runner-on-group-begin runner) runner name count)
      (set-runner-groups! runner (cons (make-group count (runner-total runner) (runner-skips runner)
                                                   (runner-expected-failures runner) owns-runner?)
                                       (runner-groups runner)))
      (test-runner-group-stack! runner (cons name (test-runner-group-stack runner))))))

(define (end-group source name)
  (let ((runner (test-runner-get)))
    (test-result-alist! runner (copy-alist source))
    (when (null? (runner-groups runner))
      (error (string-append (source-prefix runner) "test-end not in a group")))
    (let* ((group (car (runner-groups runner)))
           (names (test-runner-group-stack runner))
           (count (- (runner-total runner) (group-total-before group)))
           (expected-count (group-expected-count group)))
      (when (and name (not (equal? name (car names))))
        ((test-runner-on-bad-end-name runner) runner name (car names)))
      (when (and expected-count (not (= count expected-count)))
        ((test-runner-on-bad-count runner) runner count expected-count))
      ((test-runner-on-group-end runner) runner)
      (test-runner-group-stack! runner (cdr names))
      (set-runner-groups! runner (cdr (runner-groups runner)))
      (set-runner-skips! runner (group-skips group))
      (set-runner-expected-failures! runner (group-expected-failures group))
      (when (null? (cdr names))
        ((test-runner-on-final runner) runner)
        (when (group-owns-runner? group)
          (test-runner-current #f)))
      runner)))

(define (run-group name thunk)
  (let ((runner (test-runner-current)))
    (when (or (not runner)
              (begin (test-result-alist! runner (acons 'test-name name '()))
                     (admit! runner)))
      (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (end-group '() name))))))

(define-syntax-rule (test-group name body ...)
  "Evaluate the body as a group called NAME, unless that is skipped."
  (run-group name (lambda () (if #f #f) body ...)))

(define-syntax test-group-with-cleanup
  (syntax-rules ()
    "Like `test-group', but the last form is evaluated however the others end."
    ((_ name body ... cleanup)
     (test-group name
       (dynamic-wind (const #f) (lambda () (if #f #f) body ...) (lambda () cleanup))))))

;;; Tests

(define (copy-alist alist)
  (map (lambda (entry) (cons (car entry) (cdr entry))) alist))

(define (count-result! runner)
  (define (increment! count set-count!)
    (set-count! runner (+ (count runner) 1)))
  (increment! runner-total set-runner-total!)
  (case (test-result-kind runner)
    ((pass) (increment! test-runner-pass-count test-runner-pass-count!))
    ((fail) (increment! test-runner-fail-count test-runner-fail-count!))
    ((xpass) (increment! test-runner-xpass-count test-runner-xpass-count!))
    ((xfail) (increment! test-runner-xfail-count test-runner-xfail-count!))
    (else (increment! test-runner-skip-count test-runner-skip-count!))))

(define (run-test source name passes?)
  (let ((runner (test-runner-get)))
    (test-result-alist! runner (copy-alist (if name (acons 'test-name name source) source)))
    (admit! runner)
    ((test-runner-on-test-begin runner) runner)
    (unless (eq? (test-result-kind runner) 'skip)
      (let* ((expected-to-fail? (eq? (test-result-kind runner) 'xfail))
             (passed? (passes? runner)))
        (test-result-set! runner 'result-kind (if expected-to-fail?
                                                  (if passed? 'xpass 'xfail)
                                                  (if passed? 'pass 'fail)))))
    (count-result! runner)
    ((test-runner-on-test-end runner) runner)
    *unspecified*))

(define (actual-value runner thunk)
  "Note and return the value of THUNK. If it raises an exception, note that and take #f."
  (let ((value (catch #t thunk (lambda error (test-result-set! runner 'actual-error error) #f))))
    (test-result-set! runner 'actual-value value)
    value))

(define (is-true thunk)
  (lambda (runner) (actual-value runner thunk)))

(define (compares same? expected-thunk thunk)
  (lambda (runner)
    (let ((expected (expected-thunk)))
      (test-result-set! runner 'expected-value expected)
      (same? expected (actual-value runner thunk)))))

(define (within tolerance-thunk)
  (lambda (expected actual)
    (let ((tolerance (tolerance-thunk)))
      (and (number? actual)
           (<= (abs (real-part (- actual expected))) tolerance)
           (<= (abs (imag-part (- actual expected))) tolerance)))))

(define (raises expected-thunk thunk)
  (lambda (runner)
    (test-result-set! runner 'expected-error (expected-thunk))
    (catch #t
      (lambda () (test-result-set! runner 'actual-value (thunk)) #f)
      (lambda error (test-result-set! runner 'actual-error error) #t))))

(define (source-of form)
  "Return code for the properties that say what FORM is and where it stands."
  (let* ((source (or (syntax-source form) '()))
         (file (assq-ref source 'filename))
         (line (assq-ref source 'line)))
    #`'((source-form . #,form)
        #,@(if file (list #`(source-file . #,file)) '())
        #,@(if line (list #`(source-line . #,(+ line 1))) '()))))

;; Defines NAME as a macro whose operands are an optional name for the test, then OPERAND ....
(define-syntax-rule (define-test (name operand ...) documentation judge)
  (define-syntax name
    (lambda (form)
      documentation
      (syntax-case form ()
        ((_ label operand ...) (list #'run-test (source-of form) #'label #'judge))
        ((_ operand ...) (list #'run-test (source-of form) #f #'judge))))))

(define-test (test-assert expression)
  "Test that an expression is true."
  (is-true (lambda () expression)))

(define-test (test-eq expected expression)
  "Test that an expression is `eq?' to the expected value before it."
  (compares eq? (lambda () expected) (lambda () expression)))

(define-test (test-eqv expected expression)
  "Test that an expression is `eqv?' to the expected value before it."
  (compares eqv? (lambda () expected) (lambda () expression)))

(define-test (test-equal expected expression)
  "Test that an expression is `equal?' to the expected value before it."
  (compares equal? (lambda () expected) (lambda () expression)))

(define-test (test-approximate expected expression tolerance)
  "Test that an expression is within a tolerance of the expected value before it."
  (compares (within (lambda () tolerance)) (lambda () expected) (lambda () expression)))

(define-syntax test-error
  (lambda (form)
    "(test-error [[NAME] TYPE] EXPRESSION) tests for an exception. TYPE is logged but not checked."
    (define (expand label type expression)
      #`(run-test #,(source-of form) #,label (raises (lambda () #,type) (lambda () #,expression))))
    (syntax-case form ()
      ((_ label type expression) (expand #'label #'type #'expression))
      ((_ type expression) (expand #f #'type #'expression))
      ((_ expression) (expand #f #t #'expression)))))

(define-syntax test-end
  (lambda (form)
    "Leave the current group, whose name may be given, and return the runner."
    (syntax-case form ()
      ((_) #`(end-group #,(source-of form) #f))
      ((_ name) #`(end-group #,(source-of form) name)))))

;;; Choosing the runner

(define-syntax-rule (test-with-runner runner first more ...)
  "Evaluate the body with RUNNER as the current runner."
  (parameterize ((test-runner-current runner)) first more ...))

(define (test-apply first . rest)
  "(test-apply [RUNNER] SPECIFIER ... THUNK) calls THUNK, running only the tests that match."
  (cond ((test-runner? first) (test-with-runner first (apply test-apply rest)))
        ((test-runner-current)
         => (lambda (runner)
              (let* ((arguments (reverse (cons first rest)))
                     (before (runner-selection runner))
                     (selection (append (map specifier->predicate (cdr arguments))
                                        (or before '()))))
                (dynamic-wind
                  (lambda () (set-runner-selection! runner (and (pair? selection) selection)))
                  (car arguments)
                  (lambda () (set-runner-selection! runner before))))))
        (else (let ((runner (test-runner-create)))
                (apply test-apply runner first rest)
                ((test-runner-on-final runner) runner)))))

(define (test-read-eval-string text)
  "Evaluate the one expression in TEXT. It is an error if anything follows it."
  (let* ((port (open-input-string text))
         (form (read port)))
    (unless (eof-object? (read-char port))
      (error "text follows the expression in" text))
    (primitive-eval form)))

;;; The runners of (srfi srfi-64): their state, and the two that come with it.
(define-module (srfi srfi-64 runners)
  #:use-module (srfi srfi-9)
  #:export (test-runner? test-runner-null test-runner-simple test-runner-reset
            test-runner-current test-runner-factory test-runner-get test-runner-create
            test-runner-test-name test-runner-group-path test-log-to-file
            test-result-ref test-result-set! test-result-remove test-result-clear
            test-result-kind test-passed?
            test-on-group-begin-simple test-on-group-end-simple test-on-test-end-simple
            test-on-bad-count-simple test-on-bad-end-name-simple test-on-final-simple
            source-prefix))

(define-syntax-rule (define-runner-type type constructor predicate (field getter setter) ...)
  (begin (define-record-type type (constructor) predicate (field getter setter) ...)
         (export getter ... setter ...)))

(define-runner-type test-runner make-test-runner test-runner?
  (pass-count test-runner-pass-count test-runner-pass-count!)
  (fail-count test-runner-fail-count test-runner-fail-count!)
  (xpass-count test-runner-xpass-count test-runner-xpass-count!)
  (xfail-count test-runner-xfail-count test-runner-xfail-count!)
  (skip-count test-runner-skip-count test-runner-skip-count!)
  (group-stack test-runner-group-stack test-runner-group-stack!)
  (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
  (on-test-end test-runner-on-test-end test-runner-on-test-end!)
  (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
  (on-group-end test-runner-on-group-end test-runner-on-group-end!)
  (on-final test-runner-on-final test-runner-on-final!)
  (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
  (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
  (result-alist test-result-alist test-result-alist!)
  (aux-value test-runner-aux-value test-runner-aux-value!)
  ;; The specifiers of the tests to skip, to expect to fail, and to run (#f for all).
  (skips runner-skips set-runner-skips!)
  (expected-failures runner-expected-failures set-runner-expected-failures!)
  (selection runner-selection set-runner-selection!)
  ;; The number of tests so far, and for each open group what `test-end' needs.
  (total runner-total set-runner-total!)
  (groups runner-groups set-runner-groups!))

(define (test-runner-reset runner)
  "Put RUNNER back in its first state, but keep its callbacks."
  (for-each (lambda (store!) (store! runner 0))
            (list test-runner-pass-count! test-runner-fail-count! test-runner-xpass-count!
                  test-runner-xfail-count! test-runner-skip-count! set-runner-total!))
  (for-each (lambda (store!) (store! runner '()))
            (list test-runner-group-stack! test-result-alist! set-runner-skips!
                  set-runner-expected-failures! set-runner-groups!))
  (set-runner-selection! runner #f))

(define (runner-with test-begin test-end group-begin group-end final bad-count bad-end-name)
  (let ((runner (make-test-runner)))
    (test-runner-reset runner)
    (test-runner-aux-value! runner #f)
    (test-runner-on-test-begin! runner test-begin)
    (test-runner-on-test-end! runner test-end)
    (test-runner-on-group-begin! runner group-begin)
    (test-runner-on-group-end! runner group-end)
    (test-runner-on-final! runner final)
    (test-runner-on-bad-count! runner bad-count)
    (test-runner-on-bad-end-name! runner bad-end-name)
    runner))

(define (test-runner-null)
  "Return a new runner that counts results and does nothing else."
  (apply runner-with (make-list 7 (const #f))))

(define (test-runner-simple)
  "Return a new runner that prints failures and a summary, and writes a log."
  (runner-with log-test-begin test-on-test-end-simple
               test-on-group-begin-simple test-on-group-end-simple test-on-final-simple
               test-on-bad-count-simple test-on-bad-end-name-simple))

(define test-runner-current (make-parameter #f))
(define test-runner-factory (make-parameter test-runner-simple))

(define (test-runner-get)
  "Return the current runner. It is an error if there is none."
  (or (test-runner-current) (error "test-runner not initialized - test-begin missing?")))

(define (test-runner-create)
  "Return a new runner from the current factory."
  ((test-runner-factory)))

(define (test-runner-group-path runner)
  "Return the names of the groups that RUNNER is in, the outermost first."
  (reverse (test-runner-group-stack runner)))

;;; The properties of the current result

(define* (test-result-ref runner name #:optional default)
  "Return the property NAME of the current result of RUNNER, or DEFAULT."
  (cond ((assq name (test-result-alist runner)) => cdr)
        (else default)))

(define (test-result-set! runner name value)
  "Set the property NAME of the current result of RUNNER to VALUE."
  (test-result-alist! runner (assq-set! (test-result-alist runner) name value)))

(define (test-result-remove runner name)
  "Remove the property NAME from the current result of RUNNER."
  (test-result-alist! runner (filter (lambda (entry) (not (eq? (car entry) name)))
                                     (test-result-alist runner))))

(define (test-result-clear runner)
  "Remove all properties from the current result of RUNNER."
  (test-result-alist! runner '()))

(define* (test-result-kind #:optional (runner (test-runner-get)))
  "Return the kind of the latest result of RUNNER: pass, fail, xpass, xfail, skip or #f."
  (test-result-ref runner 'result-kind))

(define* (test-passed? #:optional (runner (test-runner-get)))
  "Return true if the latest test of RUNNER passed, expectedly or not."
  (memq (test-result-kind runner) '(pass xpass)))

(define (test-runner-test-name runner)
  "Return the name of the current test of RUNNER, or the empty string."
  (test-result-ref runner 'test-name ""))

(define (source-prefix runner)
  (let ((line (test-result-ref runner 'source-line)))
    (if line
        (simple-format #f "~A:~A: " (test-result-ref runner 'source-file "") line)
        "")))

;;; The simple runner. Its auxiliary value is the port of its log.

;; #t for a file named after the outermost group, a file name, a port, or #f for no log.
(define test-log-to-file #t)

(define (write-log runner text . arguments)
  (let ((log (test-runner-aux-value runner)))
    (when (output-port? log)
      (apply simple-format log text arguments))))

(define (announce runner text . arguments)
  (apply simple-format #t text arguments)
  (apply write-log runner text arguments))

(define (open-log suite-name)
  (if (output-port? test-log-to-file)
      test-log-to-file
      (let* ((file (if (string? test-log-to-file)
                       test-log-to-file
                       (simple-format #f "~A.log" suite-name)))
             (port (open-output-file file)))
        (simple-format #t "  (Writing full log to \"~A\")" file)
        port)))

(define (test-on-group-begin-simple runner suite-name count)
  "Log the start of the group SUITE-NAME. For the outermost group, announce it and open the log."
  (when (null? (test-runner-group-stack runner))
    (simple-format #t "%%%% Starting test ~A" suite-name)
    (when test-log-to-file
      (test-runner-aux-value! runner (open-log suite-name))
      (write-log runner "%%%% Starting test ~A~%" suite-name))
    (newline))
  (write-log runner "Group begin: ~A~%" suite-name)
  #f)

(define (test-on-group-end-simple runner)
  "Log the end of the innermost group."
  (write-log runner "Group end: ~A~%" (car (test-runner-group-stack runner)))
  #f)

(define identifying-properties '(test-name source-file source-line source-form))

(define (log-property runner entry)
  (write-log runner "  ~A: ~S~%" (car entry) (cdr entry)))

(define (log-test-begin runner)
  (write-log runner "Test begin:~%")
  (for-each (lambda (name)
              (and=> (assq name (test-result-alist runner))
                     (lambda (entry) (log-property runner entry))))
            identifying-properties))

(define (test-on-test-end-simple runner)
  "Log the result of a test, and print it if it was not the expected one."
  (let ((kind (test-result-kind runner))
        (name (test-result-ref runner 'test-name)))
    (when (memq kind '(fail xpass))
      (simple-format #t "~A~A~A~A~%" (source-prefix runner) (if (eq? kind 'fail) "FAIL" "XPASS")
                     (if name " " "") (or name ""))))
  (write-log runner "Test end:~%")
  (for-each (lambda (entry)
              (unless (memq (car entry) identifying-properties)
                (log-property runner entry)))
            (test-result-alist runner)))

(define (test-on-bad-count-simple runner count expected-count)
  "Report that a group had COUNT tests and not EXPECTED-COUNT."
  (announce runner "*** Total number of tests was ~A but should be ~A. ***~%" count expected-count)
  (announce runner "*** Discrepancy indicates testsuite error or exceptions. ***~%"))

(define (test-on-bad-end-name-simple runner end-name begin-name)
  "Raise an error, since `test-end' names another group than `test-begin' did."
  (error (simple-format #f "~Atest-end ~A does not match test-begin ~A"
                        (source-prefix runner) end-name begin-name)))

(define (test-on-final-simple runner)
  "Print and log how many results of each kind there were."
  (for-each (lambda (label count)
              (unless (zero? (count runner))
                (announce runner "# of ~A~A~%" (string-pad-right label 21) (count runner))))
            '("expected passes" "expected failures" "unexpected successes" "unexpected failures"
              "skipped tests")
            (list test-runner-pass-count test-runner-xfail-count test-runner-xpass-count
                  test-runner-fail-count test-runner-skip-count))
  (when (output-port? (test-runner-aux-value runner))
    (force-output (test-runner-aux-value runner))))

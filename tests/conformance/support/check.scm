;;; The conformance tests' harness. It uses little of the language, so that it can test the rest.
(define-module (support check)
  #:export (check check-values check-error check-output finish))

(define passed 0)
(define failed 0)

(define (judge expression thunk expected)
  (let ((actual (catch #t thunk (lambda (key . arguments) (list 'raised key arguments)))))
    (if (equal? actual expected)
        (set! passed (+ passed 1))
        (begin
          (set! failed (+ failed 1))
          (simple-format #t "FAIL ~s~%  expected ~s~%  got      ~s~%" expression expected actual)))))

;; (check expression expected): the two are equal?.
(define-syntax-rule (check expression expected)
  (judge 'expression (lambda () expression) expected))

(define-syntax-rule (check-values expression expected ...)
  (judge 'expression (lambda () (call-with-values (lambda () expression) list)) (list expected ...)))

;; (check-error expression 'key): it throws to that key.
(define-syntax-rule (check-error expression key)
  (judge 'expression
         (lambda () (catch #t (lambda () (list 'returned expression)) (lambda (thrown . _) thrown)))
         key))

(define-syntax-rule (check-output expression text)
  (judge 'expression (lambda () (with-output-to-string (lambda () expression))) text))

(define (finish)
  "Print the counts and exit, with success only if something was checked and nothing failed."
  (simple-format #t "~a passed, ~a failed~%" passed failed)
  (exit (and (> passed 0) (= failed 0))))

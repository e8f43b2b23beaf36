;;; (rnrs conditions) and (rnrs exceptions), and that they are the core's.
(import (rnrs) (prefix (ice-9 exceptions) core:) (prefix (srfi srfi-35) srfi:)
        (support check) (support conditions))

(define-condition-type &late &warning make-late late? (minutes late-minutes))
(define-condition-type &very-late &late make-very-late very-late? (excuse late-excuse))
(define mixed (condition (make-who-condition 'train)
                         (condition (make-very-late 9 'snow) (make-message-condition "late"))))
(check (map (lambda (kind?) (kind? mixed))
            (list condition? late? very-late? warning? who-condition? message-condition?
                  serious-condition? irritants-condition?))
       '(#t #t #t #t #t #t #f #f))
(check (list (late-minutes mixed) (late-excuse mixed) (condition-who mixed) (condition-message mixed))
       '(9 snow train "late"))
(check (map (lambda (object) (length (simple-conditions object))) (list mixed (make-late 1) (condition)))
       '(3 1 0))
(check (list (condition? 1) (late? 'a)) '(#f #f))
(check-raises serious-condition? (condition 1) (late-minutes (make-error)))

(define-record-type (&coded make-coded simple-coded?) (parent &message) (fields (immutable code code)))
(let ((coded (condition (make-error) (make-coded "text" 7))))
  (check (list ((condition-predicate &coded) coded) (simple-coded? coded) (condition-message coded)
               ((condition-accessor (record-type-descriptor &coded) code) coded))
         '(#t #f "text" 7)))

(check (map (lambda (condition)
              (list (serious-condition? condition) (error? condition) (violation? condition)))
            (list (make-warning) (make-serious-condition) (make-error) (make-i/o-error)))
       '((#f #f #f) (#t #f #f) (#t #t #f) (#t #t #f)))
(check (for-all (lambda (condition kind? type)
                  (and (kind? condition) (violation? condition) (eq? (record-rtd condition) type)))
                (list (make-violation) (make-assertion-violation) (make-non-continuable-violation)
                      (make-implementation-restriction-violation) (make-lexical-violation)
                      (make-syntax-violation 1 2) (make-undefined-violation))
                (list violation? assertion-violation? non-continuable-violation?
                      implementation-restriction-violation? lexical-violation? syntax-violation?
                      undefined-violation?)
                (list &violation &assertion &non-continuable &implementation-restriction &lexical
                      &syntax &undefined))
       #t)

;; The core's errors, and the other libraries' views.
(check-raises assertion-violation? (car 1) (vector-ref '#() 0) (throw 'null-pointer-error))
(check-raises undefined-violation? (eval 'nowhere (current-module)))
(check-raises implementation-restriction-violation? (/ 1 0) (throw 'stack-overflow))
(check-raises error? (error 'who "message") (stat "/no/such/file") (throw 'host-not-found))
(check (condition-who (raised (car 1))) "car")
(check (list (core:exception-message mixed) (srfi:condition-ref mixed 'minutes)
             (srfi:error? (make-error)) (error? (srfi:condition (srfi:&error))))
       '("late" 9 #t #t))

(check (guard (object ((symbol? object) => list) (else 'other)) (raise 'a)) '(#t))
(check (guard (outer (#t outer)) (guard (inner ((string? inner) 1)) (raise 2))) 2)
(check (with-exception-handler - (lambda () (+ 1 (raise-continuable 5)))) -4)
(check-raises non-continuable-violation? (with-exception-handler - (lambda () (raise 5))))

;; (rnrs syntax-case)
(let ((violation (raised (syntax-violation #f "bad" #'(swap a) #'a))))
  (check (list (condition-who violation) (condition-message violation)
               (syntax->datum (syntax-violation-form violation))
               (identifier? (syntax-violation-subform violation)))
         '(swap "bad" (swap a) #t)))
(check (who-condition? (raised (syntax-violation #f "bad" 1))) #f)
(check-error (syntax-violation 'who "bad" 1) 'syntax-error)
(check-raises assertion-violation? (syntax-violation 1 "bad" 1))

(finish)

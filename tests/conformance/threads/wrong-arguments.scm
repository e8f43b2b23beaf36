;;; Each procedure on threads returns or raises, whatever its arguments are.
(use-modules (support check) (ice-9 threads) (ice-9 atomic) (ice-9 futures) (srfi srfi-1))

(define ended (begin-thread 1))
(join-thread ended)
(define samples
  (list 0 1.5 +nan.0 (expt 2 70) "a" 'a #\a '() '(0 . a) '(1) (vector) list ended (make-fluid)
        (make-atomic-box 1) (future 1) (current-dynamic-state) (make-condition-variable)))

(define (exports module)
  (filter procedure?
          (module-map (lambda (name variable) (variable-ref variable)) (resolve-interface module))))

(define (unexpected-errors procedure)
  (define (try . arguments)
    (catch #t
      (lambda () (apply procedure arguments) '())
      (lambda (key . _)
        (if (memq key '(wrong-type-arg wrong-number-of-args misc-error)) '() (list (cons key arguments))))))
  (append-map (lambda (first) (append (try first) (append-map (lambda (second) (try first second)) samples)))
              samples))

(with-error-to-port (%make-void-port "w")
  (lambda ()
    (for-each (lambda (procedure) (check (unexpected-errors procedure) '()))
              (append (list system-async-mark with-dynamic-state set-current-dynamic-state
                            fluid-thread-local? call-with-blocked-asyncs with-continuation-barrier)
                      (append-map exports '((ice-9 threads) (ice-9 atomic) (ice-9 futures)))))))

(for-each (lambda (timeout) (check-error (lock-mutex (make-mutex) timeout) 'wrong-type-arg))
          (list "a" '(0 . a) 1+2i))

(finish)

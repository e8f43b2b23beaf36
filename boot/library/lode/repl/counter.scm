;;; Counters that give no number twice, whichever threads share them.
(define-module (lode repl counter)
  #:use-module (ice-9 atomic)
  #:export (make-counter counter-value count! reset-counter!))

(define (make-counter)
  "Return a counter at zero."
  (make-atomic-box 0))

(define (counter-value counter)
  "Return the latest number that COUNTER gave, or zero."
  (atomic-box-ref counter))

(define (count! counter)
  "Return the next number of COUNTER."
  (let ((old (atomic-box-ref counter)))
    (if (eq? (atomic-box-compare-and-swap! counter old (+ old 1)) old)
        (+ old 1)
        (count! counter))))

(define (reset-counter! counter)
  "Put COUNTER back to zero."
  (atomic-box-set! counter 0))

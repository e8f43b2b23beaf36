;;; Puts a subject to each check that is asked for.
(define-module (lode tools check judgement)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode tools check calls)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check interfaces)
  #:use-module (lode tools check names)
  #:use-module (lode tools check order)
  #:use-module (lode tools check tidiness)
  #:export (judge needs-locals?))

;; Each check, and the kinds of finding that it gives.
(define checks
  `((,call-findings arity-mismatch format)
    (,order-findings use-before-definition non-idempotent-definition)
    (,export-findings undefined-export)
    (,import-findings unused-import conflicting-import)
    (,module-name-findings module-name)
    (,case-findings duplicate-case-datum bad-case-datum)
    (,unused-local-findings unused-variable)
    (,unused-definition-findings unused-toplevel)
    (,hiding-local-findings shadowed-variable)
    (,hiding-definition-findings shadowed-toplevel shadowed-import)))

(define (needs-locals? kinds)
  "Return true if the survey must list local variables for one of KINDS."
  (any (lambda (kind) (memq kind kinds)) '(unused-variable shadowed-variable)))

(define (judge subject kinds)
  "Return the findings of those KINDS in SUBJECT."
  (define (wanted? kind) (memq kind kinds))
  (call-with-values (lambda () (name-findings subject))
    (lambda (about-names consequence?)
      (filter (compose wanted? finding-kind)
              (append about-names
                      (remove consequence?
                              (append-map (match-lambda
                                            ((check . own)
                                             (if (any wanted? own) (check subject) '())))
                                          checks)))))))

;;; R7RS's promises.  Unlike the core's, a chain of them is forced in constant space.
(define-module (scheme lazy)
  #:use-module ((guile) #:select (force promise?) #:prefix core:)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (delay-force)
  #:replace (delay force make-promise promise?))

;; The state is a pair, which promises come to share when one is delayed in terms of another:
;; (value . object), (compute . thunk of an object) or (continue . thunk of a promise).
(define-record-type <promise>
  (promise-in-state state)
  own-promise?
  (state promise-state set-promise-state!))

(set-record-type-printer! <promise> (lambda (promise port) (display "#<promise>" port)))

(define-syntax-rule (delay expression)
  (promise-in-state (cons 'compute (lambda () expression))))

(define-syntax-rule (delay-force expression)
  (promise-in-state (cons 'continue (lambda () expression))))

(define (promise? object)
  "Return #t if OBJECT is a promise, of this library or of the core."
  (or (own-promise? object) (core:promise? object)))

(define (make-promise object)
  "Return OBJECT if it is a promise, and else a promise whose value it is."
  (if (promise? object) object (promise-in-state (cons 'value object))))

(define (become! state stage content)
  (set-car! state stage)
  (set-cdr! state content))

(define (advance! promise)
  (let* ((stage (car (promise-state promise)))
         (result ((cdr (promise-state promise))))
         (state (promise-state promise)))
    ;; The thunk may have forced this very promise, and the first value stands.
    (cond ((eq? (car state) 'value))
          ((eq? stage 'compute) (become! state 'value result))
          ((own-promise? result)
           (become! state (car (promise-state result)) (cdr (promise-state result)))
           (set-promise-state! result state))
          (else (become! state 'value (force result))))))

(define (force object)
  "Return the value of the promise OBJECT, computing it the first time.  Return any other OBJECT."
  (cond ((not (own-promise? object)) (if (core:promise? object) (core:force object) object))
        ((eq? (car (promise-state object)) 'value) (cdr (promise-state object)))
        (else (advance! object) (force object))))

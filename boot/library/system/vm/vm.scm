;;; Limits on the stack. The rest of Guile's module is about its own VM.
(define-module (system vm vm)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (%check-argument %stack-height %set-stack-alarm!))
  #:export (call-with-vm call-with-stack-overflow-handler))

(define (call-with-vm procedure . arguments)
  "Call PROCEDURE with ARGUMENTS. lode has one engine, so there is none to change to."
  (apply procedure arguments))

(define-record-type <limit>
  (make-limit height handler)
  limit?
  (height limit-height set-limit-height!)
  (handler limit-handler))

;; The innermost is first.
(define limits (make-thread-local-fluid '()))

(define (lowest-limit)
  (reduce (lambda (limit lowest) (if (< (limit-height limit) (limit-height lowest)) limit lowest))
          #f (fluid-ref limits)))

;; The words that this module, and the unwinding after a handler, may use without setting off the
;; alarm again.
(define leeway 256)

(define (set-alarm!)
  (let ((limit (lowest-limit)))
    (%set-stack-alarm! (and limit (max (limit-height limit) (+ (%stack-height) leeway))) on-alarm)))

(define (call-with-limits inner thunk)
  (define (exchange!)
    (let ((outer (fluid-ref limits)))
      (fluid-set! limits inner)
      (set! inner outer)
      (set-alarm!)))
  (dynamic-wind exchange! thunk exchange!))

(define (checked-words words)
  (%check-argument "call-with-stack-overflow-handler" 1 exact-integer? words)
  (unless (< 0 words most-positive-fixnum)
    (scm-error 'out-of-range "call-with-stack-overflow-handler" "Number of words out of range: ~S"
               (list words) (list words)))
  words)

(define (on-alarm)
  (let ((limit (lowest-limit)))
    (when (and limit (>= (%stack-height) (limit-height limit)))
      (call-with-limits (cdr (memq limit (fluid-ref limits)))
        (lambda ()
          (set-limit-height! limit
                             (+ (limit-height limit) (checked-words ((limit-handler limit))))))))
    (set-alarm!)))

(define (call-with-stack-overflow-handler words thunk handler)
  "Call THUNK. If the stack grows by WORDS, call the thunk HANDLER there, as an async. It leaves, or
returns how many more words to allow."
  (%check-argument "call-with-stack-overflow-handler" 3 procedure? handler)
  (call-with-limits (cons (make-limit (+ (%stack-height) (checked-words words)) handler)
                          (fluid-ref limits))
    thunk))

;;; SRFI 45, promises for iterative lazy algorithms. They are those of R7RS.
(define-module (srfi srfi-45)
  #:use-module ((guile) #:select (promise?) #:prefix core:)
  #:use-module ((scheme lazy) #:prefix r7rs:)
  #:use-module ((lode internal) #:select (%check-argument))
  #:export (lazy eager)
  #:replace (delay force promise?))

(cond-expand-provide (current-module) '(srfi-45))

(define-syntax-rule (delay expression)
  "Return a promise of the value of EXPRESSION."
  (r7rs:delay expression))

(define-syntax-rule (lazy expression)
  "Return a promise that stands for the promise that EXPRESSION gives."
  (r7rs:delay-force expression))

(define (eager value)
  "Return a promise of VALUE."
  (r7rs:delay value))

(define (promise? object)
  "Return #t if OBJECT was made by `delay', `lazy' or `eager'."
  (and (r7rs:promise? object) (not (core:promise? object))))

(define (force promise)
  "Return the value of PROMISE, computing it the first time."
  (%check-argument "force" 1 r7rs:promise? promise)
  (r7rs:force promise))

;;; An error that a program hands to a new REPL, as (start-repl #:debug DEBUG).
(define-module (system repl debug)
  #:use-module (srfi srfi-9)
  #:export (make-debug debug? debug-frames debug-index debug-error-message stack->vector))

(define-record-type <debug>
  (debug frames index error-message)
  debug?
  (frames debug-frames)
  (index debug-index)
  (error-message debug-error-message))

;; Guix gives a fourth argument, which is about traps.  lode has none.
(define* (make-debug frames index error-message #:optional for-trap?)
  "Return an error with the vector FRAMES, of which that at INDEX is selected, and the text
ERROR-MESSAGE."
  (debug frames index error-message))

(define (stack->vector stack)
  "Return a vector of the frames of STACK, the innermost first."
  (list->vector (map (lambda (index) (stack-ref stack index)) (iota (stack-length stack)))))

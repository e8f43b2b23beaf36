;;; Keeping the stack of an error, to look at after it has been caught.
(define-module (ice-9 save-stack)
  #:use-module ((lode internal) #:select (%copy-stack %innermost-start))
  #:export (save-stack stack-saved? the-last-stack))

(define the-last-stack (make-fluid #f))

;; The first stack stays until the program sets this back, so throwing again does not replace it.
(define stack-saved? #f)

(define (save-stack . cuts)
  "Unless `stack-saved?', put the caller's stack in the fluid `the-last-stack'.  It ends at the
innermost `start-stack', and CUTS take more frames from it, as for `make-stack'."
  (unless stack-saved?
    (let ((start (%innermost-start (cdr (%copy-stack #t)))))
      (fluid-set! the-last-stack (apply make-stack #t make-stack (if start (car start) 0) cuts))
      (set! stack-saved? #t))))

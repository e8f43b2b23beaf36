;;; Frames as calls. Their bindings and addresses belong to Guile's own VM.
(define-module (system vm frame)
  #:re-export (frame-arguments frame-procedure-name)
  #:export (frame-call-representation))

(define* (frame-call-representation frame #:key top-frame?)
  "Return a list of the name of the procedure in FRAME, or _, and its arguments."
  (cons (or (frame-procedure-name frame) '_) (frame-arguments frame)))

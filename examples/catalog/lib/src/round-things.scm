(define-module (geometry circle)
  #:export (diameter))

(define (diameter radius)
  "Return the diameter of a circle of RADIUS."
  (* 2 radius))

(define-library (shape square)
  (include-library-declarations "declarations.scm")
  (export dialect)
  (cond-expand
   ((library (no such library)) (import (no such library)))
   ((and r7rs (library (scheme base))) (begin (define dialect 'r7rs)))
   (else (begin (define dialect 'unknown))))
  (include "area.scm")
  (include-ci "perimeter.scm"))

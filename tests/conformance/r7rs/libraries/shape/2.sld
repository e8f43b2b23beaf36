(define-library (shape 2)
  (export version)
  (import (scheme base))
  (begin (define version 2)))

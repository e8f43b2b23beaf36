;;; SRFI 39, parameter objects.
(define-module (srfi srfi-39)
  #:re-export (make-parameter parameterize
               current-input-port current-output-port current-error-port)
  #:export (with-parameters*))

(cond-expand-provide (current-module) '(srfi-39))

(define (with-parameters* parameters new-values thunk)
  "Call THUNK with each of PARAMETERS bound to the corresponding one of NEW-VALUES."
  (with-fluids* (map parameter-fluid parameters)
                (map (lambda (parameter value) ((parameter-converter parameter) value))
                     parameters new-values)
                thunk))

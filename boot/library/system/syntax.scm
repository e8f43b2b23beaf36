;;; What a macro's transformer may ask about syntax objects.
(define-module (system syntax)
  #:use-module ((lode internal) #:select (%syntax? %syntax-module %syntax-local-binding))
  #:export (syntax-sourcev)
  #:re-export ((%syntax? . syntax?) (%syntax-module . syntax-module)
               (%syntax-local-binding . syntax-local-binding)))

(define (syntax-sourcev object)
  "Return a vector of the file, line and column of OBJECT, or #f."
  (let ((source (syntax-source object)))
    (and source
         (vector (assq-ref source 'filename) (assq-ref source 'line) (assq-ref source 'column)))))

;;; What a macro's transformer may ask about syntax objects.
(define-module (system syntax)
  #:use-module ((lode internal)
                #:select (%syntax? %syntax-module %syntax-local-binding %locally-bound-identifiers))
  #:export (syntax-sourcev syntax-local-binding syntax-locally-bound-identifiers)
  #:re-export ((%syntax? . syntax?) (%syntax-module . syntax-module)))

(define* (syntax-local-binding identifier #:key (resolve-syntax-parameters? #t))
  "Return the kind of IDENTIFIER's binding at the present use of a macro, and its value.  With
RESOLVE-SYNTAX-PARAMETERS?, a syntax parameter counts as the macro that it stands for there."
  (%syntax-local-binding identifier resolve-syntax-parameters?))

(define (syntax-locally-bound-identifiers identifier)
  "Return an identifier for each local binding around IDENTIFIER, the outermost first."
  (%locally-bound-identifiers identifier))

(define (syntax-sourcev object)
  "Return a vector of the file, line and column of OBJECT, or #f."
  (let ((source (syntax-source object)))
    (and source
         (vector (assq-ref source 'filename) (assq-ref source 'line) (assq-ref source 'column)))))

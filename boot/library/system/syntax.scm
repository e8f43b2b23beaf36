;;; What a macro's transformer may ask about syntax objects.
(define-module (system syntax)
  #:use-module ((lode internal) #:select (%syntax? %syntax-module %syntax-local-binding))
  #:re-export ((%syntax? . syntax?) (%syntax-module . syntax-module)
               (%syntax-local-binding . syntax-local-binding)))

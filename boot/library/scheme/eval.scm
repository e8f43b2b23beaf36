(define-module (scheme eval)
  #:use-module ((lode internal) #:select (%resolve-import-set))
  #:re-export (eval)
  #:export (environment))

(define (environment . import-sets)
  "Return an environment for eval that holds the bindings of IMPORT-SETS and no others."
  (let ((module (make-module)))
    (module-use-interfaces! module (map %resolve-import-set import-sets))
    module))

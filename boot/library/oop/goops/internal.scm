;;; GOOPS for those who write metaclasses: all its names, and the mark of a slot with no value.
(define-module (oop goops internal)
  #:use-module ((oop goops layout) #:select (unbound unbound?))
  #:re-export ((unbound . *unbound*) unbound?))

(module-for-each (lambda (name variable)
                   (module-add! (module-public-interface (current-module)) name variable))
                 (resolve-interface '(oop goops)))

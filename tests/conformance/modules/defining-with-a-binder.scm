;;; A definition goes to the variable that the module's binder gives, if it gives one.
(use-modules (support check))

(define shared (make-variable 0))
(define module
  (make-module 0 '()
               (lambda (module name define?)
                 (case name
                   ((shared) shared)
                   ((made) (module-define! module name 'by-binder) (module-variable module name))
                   (else #f)))))

(module-define! module 'shared 1)
(check (variable-ref shared) 1)
(module-define! module 'own 2)
(check (module-ref module 'own) 2)
(check (variable-ref (module-ensure-local-variable! module 'made)) 'by-binder)

(finish)

;;; module-export-all! holds for later definitions too.
(use-modules (support check))

(define kitchen (define-module* '(kitchen)))
(module-define! kitchen 'kettle 'early)
(module-export-all! kitchen)
(define guest (define-module* '(guest) #:imports '(((kitchen)))))
(eval '(begin (define toaster 'late) (define-syntax-rule (both) (list kettle toaster))) kitchen)

(check (eval '(list toaster (both)) guest) '(late (early late)))
(check (module-local-variable (module-public-interface kitchen) 'car) #f)

(finish)

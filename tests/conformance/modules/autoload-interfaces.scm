(define-module (waits)
  #:use-module (support check)
  #:autoload (ice-9 q) (make-q))

(define self (resolve-module '(waits)))
(define (last-used) (car (last-pair (module-uses self))))

(check (module-name (last-used)) '(ice-9 q))
(check (module-kind (last-used)) 'autoload)
(check (eq? (last-used) (last-used)) #t)
(check (resolve-module '(ice-9 q) #f #:ensure #f) #f)

(define before (module-uses self))
(set-module-uses! self before)
(check (module-uses self) before)

(define other (make-module))
(module-use-interfaces! other (module-uses self))
(check ((module-ref other 'make-q)) '(() . #f))
(check (module-variable other 'enq!) #f)

(finish)

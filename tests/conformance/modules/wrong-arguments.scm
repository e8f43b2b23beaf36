;;; The procedures on observers, submodules and handlers refuse an argument of the wrong type.
(use-modules (support check))

(define samples (list 1 1.5 #\a "text" #:key (vector) (make-hash-table) #t '(1 . 2) '("a")))

(define (check-each-argument procedure . arguments)
  "Put each sample in the place of each of ARGUMENTS but those that are `any'."
  (do ((i 0 (+ i 1))) ((= i (length arguments)))
    (unless (eq? (list-ref arguments i) 'any)
      (for-each (lambda (sample)
                  (let ((wrong (list-copy arguments)))
                    (list-set! wrong i sample)
                    (check-error (apply procedure wrong) 'wrong-type-arg)))
                samples))))

(define module (make-module))
(for-each (lambda (procedure) (check-each-argument procedure module))
          (list module-obarray module-observers module-call-observers module-modified
                module-submodules module-submodule-binder
                module-declarative? module-duplicates-handlers))
(for-each (lambda (procedure) (check-each-argument procedure module '(a)))
          (list nested-ref nested-ref-module nested-remove! make-modules-in))
(for-each (lambda (procedure) (check-each-argument procedure '(a)))
          (list local-ref local-ref-module local-remove))
(check-each-argument nested-set! module '(a) 'any)
(check-each-argument nested-define! module '(a) 'any)
(check-each-argument nested-define-module! module '(a) module)
(check-each-argument local-set! '(a) 'any)
(check-each-argument local-define '(a) 'any)
(check-each-argument local-define-module '(a) module)
(check-each-argument module-ref-submodule module 'a)
(check-each-argument module-define-submodule! module 'a module)
(check-each-argument set-module-submodule-binder! module noop)
(check-each-argument module-reverse-lookup module (make-variable 1))
(check-each-argument module-observe module noop)
(check-each-argument module-observe-weak module 'any noop)
(check-each-argument module-unobserve (cons module noop))
(check-each-argument call-with-deferred-observers noop)
(check-each-argument set-module-declarative?! module 'any)
(check-each-argument set-module-duplicates-handlers! module (list noop))
(for-each (lambda (sample) (check-error (lookup-duplicates-handlers sample) 'misc-error)) samples)

(finish)

;;; Where the runtime calls GOOPS.  These run only once it has made an instance, and so is loaded.

(define (%goops-procedure part name)
  (module-ref (resolve-interface `(oop goops ,part)) name))

(define (%merge-generics name generics)
  ((%goops-procedure 'generics 'merge-generics) name generics))

;; Nothing awaits a finalizer, so its error is only reported.
(define (%finalize-instance instance)
  (catch #t
    (lambda () ((struct-ref (struct-vtable instance) (%goops-procedure 'layout 'finalizer-field))
                instance))
    (lambda (key . arguments)
      (display "Error in a finalizer: " (current-error-port))
      (print-exception (current-error-port) #f key arguments))))

;;; read-and-compile, and the compiler's default levels.
(use-modules (support check) (system base compile))

(define port (open-input-string "(define-syntax-rule (twice x) (* 2 x)) (values (twice 4) 'end)"))
(check-values (read-and-compile port #:to 'value) 8 'end)
(check (port-closed? port) #t)
(check (defined? 'twice) #f)

(define sandbox (make-fresh-user-module))
(read-and-compile (open-input-string "(define answer 42)") #:to 'value #:env sandbox)
(check (module-ref sandbox 'answer) 42)
(check-error (read-and-compile (open-input-string "1") #:to 'tree-il) 'misc-error)

(check (list (default-warning-level) (default-optimization-level)) '(1 2))
(check (parameterize ((default-optimization-level 0)) (default-optimization-level)) 0)
(check-error (parameterize ((default-warning-level 10)) #t) 'misc-error)

(finish)

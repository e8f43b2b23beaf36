(use-modules (support check) (ice-9 eval-string))

(define sandbox (make-fresh-user-module))

(check (eval-string "(define-syntax-rule (two) 2) (+ (two) 1)") 3)
(check (eval-string " ; nothing") *unspecified*)
(check-values (eval-string "(values 1 2)" #:compile? #t) 1 2)
(check (eval-string "(define hidden 5) hidden" #:module sandbox) 5)
(check (list (defined? 'hidden) (module-ref sandbox 'hidden)) '(#f 5))
(let ((place (eval-string "(current-source-location)" #:file "given.scm" #:line 6)))
  (check (list (assq-ref place 'filename) (assq-ref place 'line)) '("given.scm" 6)))
(check-error (eval-string "(+ 1") 'read-error)
(check-error (eval-string "1" #:lang 'no-such-language) 'misc-error)

(finish)

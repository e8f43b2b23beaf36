;;; (@@ module name) reaches a module that a program has filled by hand, and that exports nothing.
(use-modules (support check))

(define (evaluate form) (eval form (current-module)))

(define (fill! module)
  (module-use! module (resolve-interface '(guile)))
  (eval '(begin (define step 2)
                (define-syntax-rule (advance n) (+ n step)))
        module)
  (module-name module))

(for-each (lambda (name)
            (check (evaluate `((@@ ,name advance) 1)) 3)
            (check (evaluate `(begin (set! (@@ ,name step) 5) ((@@ ,name advance) 1))) 6)
            (check-error (evaluate `(@@ ,name absent)) 'unbound-variable)
            (check-error (evaluate `(@ ,name step)) 'misc-error))
          (list (fill! (resolve-module '(filled by-hand)))
                (fill! (make-module))))

;; What resolve-module leaves for a missing module is still reported as missing.
(resolve-module '(never filled))
(check (catch 'misc-error
         (lambda () (evaluate '(@ (never filled) step)))
         (lambda (key who message arguments . _) (and (member '(never filled) arguments) #t)))
       #t)

(finish)

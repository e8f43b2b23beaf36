;;; The composite library, (rnrs eval), and the small libraries.
(import (rnrs) (rnrs eval) (rnrs mutable-pairs) (rnrs mutable-strings) (rnrs r5rs)
        (support check) (support conditions))

(define parts
  '((base) (unicode) (bytevectors) (lists) (sorting) (control) (records syntactic)
    (records procedural) (records inspection) (exceptions) (conditions) (io ports) (io simple)
    (files) (programs) (arithmetic fixnums) (arithmetic flonums) (arithmetic bitwise) (syntax-case)
    (hashtables) (enums)))
(define (unshared part)
  "Return the names of the library (rnrs . PART) that (rnrs) lacks, or binds differently."
  (filter symbol?
          (module-map (lambda (name variable)
                        (or (and (variable-bound? variable)
                                 (eq? variable (module-variable (resolve-interface '(rnrs)) name)))
                            name))
                      (resolve-interface (cons 'rnrs part)))))
(check (apply append (map unshared parts)) '())
(check (unshared '(mutable-pairs)) '(set-car! set-cdr!))
(check (remp (lambda (part) (equal? (module-version (resolve-module (cons 'rnrs part))) '(6)))
             (append parts '(() (eval) (mutable-pairs) (mutable-strings) (r5rs))))
       '())

(check (eval '(let () (define-record-type a (fields b)) (a-b (make-a 1))) (environment '(rnrs (6)))) 1)
(check (eval '(r:car '(1)) (environment '(prefix (rnrs) r:) '(only (rnrs base) quote))) 1)
(check-raises undefined-violation?
              (eval 'set-car! (environment '(rnrs))) (eval 'car (null-environment 5)))
(check-raises serious-condition? (environment '(rnrs (7))) (environment '(rnrs none)))
(check (eval '(let ((a 7)) (quotient a 2)) (scheme-report-environment 5)) 3)
(check-raises assertion-violation? (null-environment 6) (scheme-report-environment 4))
(check (list (force (delay (modulo -7 2))) (remainder -7 2) (exact->inexact 1/2)) '(1 -1 0.5))
(check (let ((pair (list 1)) (text (make-string 2)))
         (set-car! pair 2)
         (string-fill! text #\a)
         (string-set! text 0 #\b)
         (cons text pair))
       '("ba" 2))
(check (for-all string? (command-line)) #t)
(check-error (exit 3) 'quit)

(finish)

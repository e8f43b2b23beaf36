;;; load and its kin, include, current-filename and eval-when.
(use-modules (support check) (support scratch))

(enter-scratch-folder)
(define (here name) (string-append (getcwd) "/" name))

(write-forms "app/main.scm" '(define main (current-filename)) '(load "parts/a.scm"))
(write-forms "app/parts/a.scm" '(include "b.scm") '(values main included))
(write-forms "app/parts/b.scm" '(define included (current-filename)))
(check-values (load (here "app/main.scm")) (here "app/main.scm") (here "app/parts/b.scm"))
(check-values (load-in-vicinity (here "app") "parts/a.scm") (here "app/main.scm") (here "app/parts/b.scm"))
(symlink "app/main.scm" "link.scm")
(check-values (load (here "link.scm")) (here "app/main.scm") (here "app/parts/b.scm"))
(check-error (load (here "none.scm")) 'system-error)

(write-forms "lib/unit.scm" '(define-module (unit)) '(+ 2 3))
(write-forms "lib/body.scm" '(define inner 4) '(* inner outer))
(write-forms "lib/bad.scm" '(primitive-load-path "none"))
(add-to-load-path "lib")
(check (list (load-from-path "unit") (module-name (current-module))) '(5 (guile-user)))
(check (fresh-eval '(let ((outer 2)) (include-from-path "body"))) 8)
(check (list (primitive-load-path "none" #f) (primitive-load-path "none" (lambda () 'absent))) '(#f absent))
(check-error (primitive-load-path "none") 'misc-error)
(check-error (primitive-load-path "bad" #f) 'misc-error)
(check (save-module-excursion (lambda () (primitive-load "lib/unit.scm") (module-name (current-module))))
       '(unit))

(check (let ((usual %load-hook) (told '()))
         (set! %load-hook (lambda (file) (set! told (cons file told))))
         (load-from-path "unit")
         (set! %load-hook usual)
         told)
       '("lib/unit.scm"))
(check (call-with-output-string
         (lambda (port)
           (set! %load-verbosely #t)
           (parameterize ((current-warning-port port)) (load-from-path "unit"))
           (set! %load-verbosely #f)))
       ";;; loading lib/unit.scm\n")

(write-forms "situations.scm" '(eval-when (load) (display "load ")) '(eval-when (eval) (display "eval "))
             '(eval-when (expand load eval) (display "all")))
(check-output (load (here "situations.scm")) "load all")
(check-output (primitive-load "situations.scm") "eval all")

(write-forms "data.scm" '(1 2))
(check (load (here "data.scm") (lambda (port) (let ((form (read port))) (if (pair? form) (cons '+ form) form))))
       3)

;; A continuation leaves a load and comes back into it.
(write-forms "yields.scm" '(define first (abort-to-prompt 'yield 1)) '(list first (abort-to-prompt 'yield 2)))
(check (let resume ((thunk (lambda () (load (here "yields.scm")))))
         (call-with-prompt 'yield thunk (lambda (k n) (resume (lambda () (k (* n 10)))))))
       '(10 20))

(finish)

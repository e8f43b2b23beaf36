;;; What the core takes from a module of the library only when it is needed.
(use-modules (support check))

(define (format-is-loaded?)
  (and (resolve-module '(ice-9 format) #f #:ensure #f) #t))

(check (format #f "~a ~S~~~%" "a" "b") "a \"b\"~\n")
(check-output (format #t "~a" 1) "1")
(check (format-is-loaded?) #f)

(let ((path %load-path))
  (set! %load-path '())
  (check (format #f "~5d|~,2f" 42 1.5) "   42|1.50")
  (check %load-path '())
  (set! %load-path path))
(check (format-is-loaded?) #t)

;; Nothing is written twice when a later directive turns out to need the full format.
(check-output (format #t "a ~a ~x" 1 255) "a 1 ff")
(check (format #f "~a" 1 'surplus) "1")
(check-error (format #f "~a") 'misc-error)
(check-error (format 'nowhere "text") 'misc-error)
(check-error (simple-format #f "~5d" 1) 'misc-error)

(define-syntax padded
  (lambda (form)
    (syntax-case form () ((_ n) (format #f "~3,'0d" (syntax->datum #'n))))))
(check (padded 7) "007")

(check (compile '(* 6 7) #:to 'value) 42)
(check-error (compile-file "no such file.scm" #:output-file "unused.go") 'system-error)

(finish)

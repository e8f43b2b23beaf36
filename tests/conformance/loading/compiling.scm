;;; compile-file, compiled files on the path, and what a compiled file can hold.
(use-modules (support check) (support scratch) (system base compile))

(enter-scratch-folder)
(write-forms "src/noisy.scm" '(define-module (noisy) #:export (value))
             '(eval-when (expand) (display "expanding "))
             '(define value (begin (display "running ") 1)))
(check-output (compile-file "src/noisy.scm" #:output-file "go/noisy.go") "expanding ")
(check (resolve-module '(noisy) #f #:ensure #f) #f)
(check-output (load-compiled "go/noisy.go") "running ")
(set! %load-compiled-path (cons "go" %load-compiled-path))
(check-output (load-from-path "noisy") "running ")
(add-to-load-path "src")
(check-output (load-from-path "noisy") "running ")

(rename-file "go/noisy.go" "go/noisy.compiled")
(set! %load-compiled-extensions '(".compiled" ".go"))
(check-output (load-from-path "noisy") "running ")
(write-forms "src/noisy.scm" '(display "edited"))
(check-output (load-from-path "noisy") "edited")

(write-forms "go/junk.go" 'junk)
(check-error (load-from-path "junk") 'misc-error)
(check-error (load-compiled "go/junk.go") 'misc-error)
(check-error (load-compiled "go/none.go") 'system-error)

(write-forms "plain.scm" 1)
(check (compile-file "plain.scm") (compiled-file-name "plain.scm"))
(check (string-prefix? %compile-fallback-path (compiled-file-name "plain.scm")) #t)
(check (compile '(+ 1 2)) 3)
(check (compile 'check #:env (let ((module (make-module))) (module-define! module 'check 5) module)) 5)

(define constants
  `(0 -1 ,most-negative-fixnum ,(expt 7 50) -2/3 1.5 -0.0 +inf.0 1e-310 1+2i #\x0 #\λ "" "λ\n" a
      ,(string->symbol "a b") #:key #t #f () (1 . 2) #(1 #(2)) #vu8(0 255)))
(write-forms "constants.scm" `(quote ,constants))
(check (load-compiled (compile-file "constants.scm" #:output-file "constants.go")) constants)
(check (load-compiled (compile-file "constants.scm" #:output-file "with-options.go"
                                    #:opts %auto-compilation-options))
       constants)

(call-with-output-file "shared.scm" (lambda (port) (display "'(#0=(a . #0#) #1=#(b) #1#)" port)))
(check (let ((data (load-compiled (compile-file "shared.scm" #:output-file "shared.go"))))
         (list (eq? (car data) (cdar data)) (eq? (cadr data) (caddr data))))
       '(#t #t))

(finish)

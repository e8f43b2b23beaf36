(use-modules (support check) (system base language) (system base compile))

(define (language name . options)
  (apply make-language #:name name #:title "Test" #:printer write
         #:reader (lambda (port module) (read port))
         options))

(define (compiler change)
  (lambda (form module options) (values (change form) module module)))

(define upper
  (language 'upper #:parser 1+ #:lowerer (lambda (level options) (lambda (form module) (* form level)))))
(define lower
  (language 'lower #:compilers `((scheme . ,(compiler (lambda (form) `(- ,form)))))))
(set! (language-compilers upper) `((,lower . ,(compiler 1+))))
(set! (language-decompilers upper) `((,lower . 1)))
(set! (language-decompilers lower) '((scheme . 2)))

(define (names steps) (map (lambda (step) (language-name (car step))) steps))

(check (language-title (lookup-language 'scheme)) "Scheme")
(check (module? (default-environment 'scheme)) #t)
(check (names (lookup-compilation-order upper 'scheme)) '(lower scheme))
(check (lookup-compilation-order 'scheme upper) #f)
(check (lookup-decompilation-order 'scheme upper) `((,lower . 2) (,upper . 1)))
(check (compile 5 #:from upper #:optimization-level 3) -16)
(check (compile 5 #:from upper #:to lower) 11)
(check (read-and-compile (open-input-string "4") #:from upper #:to 'scheme) '(- 11))
(check-error (compile 5 #:from (language 'alone)) 'misc-error)
(check-error (lookup-language 'unheard-of) 'misc-error)
(check-error (make-language #:name 'bare) 'misc-error)

(finish)

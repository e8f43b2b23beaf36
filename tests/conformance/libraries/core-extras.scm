;;; What Guile's own portable modules and guile-library ask of the core.
(use-modules (support check) ((guile) #:select ((... . etc) (_ . any))))

(define-syntax second-of-each
  (syntax-rules ()
    ((any (any item any) etc) '(item etc))))
(check (second-of-each (1 2 3) (4 5 6)) '(2 5))

(define base (make-record-type 'base '((immutable a) (mutable b)) #:extensible? #t))
(check (record-type-mutable-fields base) #b10)
(check (record-type-mutable-fields (make-record-type 'more '(c (immutable d)) #:parent base)) #b0110)

(check (assq-ref %guile-build-info 'pkgdatadir) (%package-data-dir))
(check (current-language) 'scheme)
(check (batch-mode?) #t)
(check (eq? (module-gensym "name") (module-gensym "name")) #f)
(check (map (lambda (object) (logbit? 1 (object-address object)))
            (list 0 -7 1.5 #\a '() car "s" '(1)))
       '(#t #t #f #f #f #f #f #f))

(check (map (lambda (setting)
              (setenv "GUILE_WARN_DEPRECATED" setting)
              (call-with-output-string
                (lambda (port)
                  (parameterize ((current-warning-port port)) (issue-deprecation-warning "old")))))
            '("no" "detailed"))
       '("" "old\n"))

(resolve-interface '(ice-9 format))
(check (format #f "~3d" 1) "  1")

(check (and (include-deprecated-features) (begin-deprecated 'kept)) 'kept)

(finish)

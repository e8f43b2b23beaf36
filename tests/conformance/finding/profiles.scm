(use-modules (support check) (support scratch) (guix profiles))

(enter-scratch-folder)
(make-folders "p/bin" "p/lib" "p/share" "p/include" "p/certs" "p/share/lode/site/3.0"
              "plain/bin" "plain/share/lode/site/3.0" "plain/lib/lode/3.0/site-ccache")
(write-forms "p/manifest"
             '(manifest
               (version 3)
               (packages
                (("bare" "1" "out" "/store/bare")
                 ("tool" "1" "out" "/store/tool"
                  (propagated-inputs
                   (("inner" "1" "out" "/store/inner"
                     (propagated-inputs
                      (("innermost" "1" "out" "/store/innermost"
                        (search-paths (("CERTS" ("certs") #f directory #f))))))
                     (search-paths (("INCLUDES" ("include") ";" directory #f)
                                    ("LIBS" ("lib" "share") ":" directory #f))))))
                  (search-paths (("LIBS" ("lib") ":" directory #f)
                                 ("UNMATCHED" ("none") ":" directory #f))))))))

(define (reset-environment)
  (environ '("PATH=/bin" "INCLUDES=old" "CERTS=old" "HOME=/me" "OTHER=other")))
(define (sorted-environment)
  (sort (environ) string<?))

(reset-environment)
(load-profile "p")
(check (sorted-environment)
       '("CERTS=p/certs" "HOME=/me" "INCLUDES=p/include;old" "LIBS=p/lib:p/share" "OTHER=other"
         "PATH=p/bin:/bin"))

(reset-environment)
(load-profile "p" #:pure? #t)
(check (sorted-environment)
       '("CERTS=p/certs" "HOME=/me" "INCLUDES=p/include" "LIBS=p/lib:p/share" "PATH=p/bin"))

(reset-environment)
(load-profile "plain" #:pure? #t #:white-list '("OTHER"))
(check (sorted-environment)
       '("GUILE_LOAD_COMPILED_PATH=plain/lib/lode/3.0/site-ccache"
         "GUILE_LOAD_PATH=plain/share/lode/site/3.0" "OTHER=other" "PATH=plain/bin"))

;; A fault is placed, and leaves the environment as it was.
(define-syntax-rule (check-fault text place)
  (begin
    (write-text "p/manifest" text)
    (check (missing-words (error-message (lambda () (load-profile "p" #:pure? #t))) place) '())
    (check (getenv "OTHER") "other")))

(check-fault "\n(manifest (version 3)" "p/manifest:2:")
(check-fault "(packages)" "p/manifest:1:")
(check-fault "(manifest\n (packages\n  (7)))" "p/manifest:3:")
(check-fault "(manifest (packages ((\"a\"\n (search-paths\n ((\"V\" \"lib\")))))))" "p/manifest:3:")
(check-fault "(manifest (packages ((\"a\" (search-paths\n ((\"V W\" () #f directory #f)))))))"
             "p/manifest:2:")
(check-error (load-profile "absent") 'system-error)
(check-error (load-profile "plain" #:white-list "HOME") 'wrong-type-arg)

(finish)

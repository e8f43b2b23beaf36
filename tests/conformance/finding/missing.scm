(use-modules (support check) (support scratch))

(enter-scratch-folder)
(set! %load-path (cons "lib" %load-path))
(for-each (lambda (file) (write-text file ""))
          '("lib/json/parser.scm" "lib/net/URL.scm" "lib/deep/er/still.scm" "lib/shallow.scm"
            "lib/src/app/main.scm" "lib/seven.sld" "lib/50~a.scm"))
(symlink "nowhere" "lib/dangling.scm")
(make-folders "lib/hollow.scm")

(define-syntax-rule (check-says expression word ...)
  (check (missing-words (error-message (lambda () expression)) word ...) '()))

(check-error (resolve-interface '(json praser)) 'misc-error)
(check-says (resolve-interface '(json praser))
            "no code for module (json praser)" "json/praser.scm" "\n    lib\n" (%library-dir)
            "did you mean (json parser), in lib/json/parser.scm?")
(check-says (resolve-interface '(jsno parser)) "did you mean (json parser)")
(check-says (resolve-interface '(net url)) "(net URL)" "letter case")
(check-says (resolve-interface '(deep still)) "did you mean (deep er still)")
(check-says (resolve-interface '(very shallow)) "did you mean (shallow)")
(check-says (resolve-interface '(app main)) "lib/src/app/main.scm" "-L lib/src")
(check-says (resolve-interface '(seven)) "lib/seven.sld" "-x .sld")
(check-says (resolve-interface '(dangling)) "lib/dangling.scm is a link")
(check-says (resolve-interface '(hollow)) "lib/hollow.scm is a folder")
(check-says (resolve-interface '(50~b)) "50~b.scm" "lib/50~a.scm")
(check (missing-words (error-message (lambda () (resolve-interface '(unlike anything)))) "did you")
       '("did you"))

(write-forms "lib/.module-catalog"
             '(((listed name) scheme "shallow.scm") ((promised) scheme "gone.scm")))
(check-says (resolve-interface '(listed nmae)) "did you mean (listed name), in a catalog?")
(check-says (resolve-interface '(promised)) "lib/gone.scm, named by lib/.module-catalog")

(write-forms "lib/top.scm" '(define-module (top)) '(use-modules (middle)))
(write-forms "lib/middle.scm" '(define-module (middle)) 1 '(use-modules (bottom)))
(check-says (resolve-interface '(top)) "no code for module (bottom)" "middle.scm:3:" "top.scm:2:")

(check-error (load-from-path "shalow") 'misc-error)
(check-says (load-from-path "shalow")
            "Unable to find file \"shalow\" in load path" "shalow.scm" "did you mean lib/shallow.scm?")
(check-error (primitive-load "lib/shalow.scm") 'system-error)
(check-says (primitive-load "lib/shalow.scm") "lib/shalow.scm" "did you mean lib/shallow.scm?")

(for-each (lambda (name) (check-says (resolve-interface name) "lode does not provide it"))
          '((system repl coop-server) (system repl coop-server part)
            (system syntax internal) (ice-9 ports internal) (language value spec)))

;; A long path is shortened to both its ends.
(set! %load-path (append (map number->string (iota 100 1000)) %load-path))
(check (missing-words (error-message (lambda () (resolve-interface '(none))))
                      "1000" "1050" " more ..." (%package-data-dir))
       '("1050"))

(finish)

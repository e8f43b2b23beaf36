(use-modules (support check) (support scratch))

(check (list-tail %load-path (- (length %load-path) 4))
       (list (%library-dir) (%site-dir) (%global-site-dir) (%package-data-dir)))
(check (cadr %load-compiled-path) (%site-ccache-dir))
(check %load-extensions '("" ".scm"))
(check %load-compiled-extensions '(".go"))

(enter-scratch-folder)
(for-each (lambda (file) (write-text file ""))
          '("a/unit.scm" "b/unit.scm" "b/other.ss" "b/twin" "b/twin.scm"))
(write-forms "b/g/u.scm" '(define-module (g u)) '(define-public from "with extension"))
(write-forms "b/g/u" '(define-module (g u)) '(define-public from "bare"))
(write-forms "b/g/bare" '(define-module (g bare)) '(define-public from "bare"))
(write-forms "a/g/early" '(define-module (g early)) '(define-public from "a"))
(write-forms "b/g/early.scm" '(define-module (g early)) '(define-public from "b"))

;; The variables are read at each search, however they were changed.
(check (%search-load-path "unit") #f)
(set! %load-path (cons* (string-copy "a") "b" %load-path))
(check (%search-load-path "unit") "a/unit.scm")
(string-set! (car %load-path) 0 #\b)
(check (%search-load-path "unit") "b/unit.scm")
(set-car! %load-path "a")
(check (%search-load-path "unit") "a/unit.scm")
(check (%search-load-path "other") #f)
(set! %load-extensions (append %load-extensions '(".ss")))
(check (%search-load-path "other") "b/other.ss")

;; A file name takes the extensions in order. A module's name tries the bare file last.
(define (origin name)
  (module-ref (resolve-interface name) 'from))
(check (%search-load-path "twin") "b/twin")
(check (origin '(g u)) "with extension")
(check (origin '(g bare)) "bare")
(check (origin '(g early)) "a")

(check-error (%search-load-path 'unit) 'wrong-type-arg)
(let ((path %load-path))
  (set! %load-path '("a" b))
  (check-error (%search-load-path "unit") 'wrong-type-arg)
  (set! %load-path path))

(finish)

(use-modules (support check) (support scratch) (lode loader))

(define root (enter-scratch-folder))
(set! %load-path (cons* "one" "two" %load-path))

(check (feature? 'module-catalogs) #t)

;; Any catalog comes before any search by name, and catalogs go in path order.
(write-forms "one/g/n/u.scm" '(define-module (g n u)) '(define-public from "name"))
(write-forms "two/src/x.scm" '(define-module (g n u)) '(define-public from "catalog"))
(write-text "one/first.scm" "")
(write-text "two/second.scm" "")
(write-forms "one/.module-catalog" '(((both) scheme "first.scm")))
(write-forms "two/.module-catalog"
             `(((g n u) scheme "src/x.scm")
               ((both) scheme "second.scm")
               ((far) scheme ,(string-append root "/one/first.scm"))))
(check (module-ref (resolve-interface '(g n u)) 'from) "catalog")
(check (which '(both)) "one/first.scm")
(check (which '(far)) (string-append root "/one/first.scm"))
(set! %load-path (cons "two" %load-path))
(check (which '(both)) "two/second.scm")
(set! %load-path (cdr %load-path))

;; A registered module is not sought again.
(write-forms "two/src/x.scm" '(error "loaded twice"))
(check (module-ref (resolve-interface '(g n u)) 'from) "catalog")

;; An entry whose file is gone is passed over.
(delete-file "one/first.scm")
(check (which '(both)) "two/second.scm")
(delete-file "two/src/x.scm")
(check (which '(g n u)) "one/g/n/u.scm")

;; A catalog is read again when it changes, even to the same size at once.
(write-text "one/p.scm" "")
(write-text "one/q.scm" "")
(write-forms "one/.module-catalog" '(((both) scheme "p.scm")))
(check (which '(both)) "one/p.scm")
(write-forms "one/.module-catalog" '(((both) scheme "q.scm")))
(check (which '(both)) "one/q.scm")
(delete-file "one/.module-catalog")
(check (which '(both)) "two/second.scm")

;; A merged catalog stands in place of the folders' own.
(write-forms "all/merged" '(((only merged) scheme "../one/p.scm")))
(setenv "GUILE_MERGED_MODULE_CATALOG" "all/merged")
(check (which '(only merged)) "all/../one/p.scm")
(check (which '(both)) #f)
(check (which '(g n u)) "one/g/n/u.scm")
(setenv "GUILE_MERGED_MODULE_CATALOG" "0")
(check (which '(only merged)) #f)
(check (which '(both)) "two/second.scm")

(disable-module-catalogs!)
(check (which '(both)) #f)
(setenv "GUILE_MERGED_MODULE_CATALOG" "all/merged")
(check (which '(only merged)) #f)
(check (which '(g n u)) "one/g/n/u.scm")

(finish)

(use-modules (support check) (support scratch) (lode loader))

(enter-scratch-folder)
(set! %load-path (cons "lib" %load-path))
(write-text "lib/plain.scm" "")
(write-text "lib/x.scm" "")

(define (warning-for text)
  (write-text "lib/.module-catalog" text)
  (warnings-of (lambda () (which '(plain)))))

(define-syntax-rule (check-fault text place)
  (let ((warning (warning-for text)))
    (check (missing-words warning place) '())
    (check (string-count warning #\newline) 1)
    (check (warnings-of (lambda () (check (which '(plain)) "lib/plain.scm"))) "")))

(check-fault "\n(((a) scheme \"x.scm\")" "lib/.module-catalog:2:")
(check-fault "\n\nword" "lib/.module-catalog:3:")
(check-fault "()\n()" "lib/.module-catalog:2:")
(check-fault "(\n((a) shared \"x.so\"))" "lib/.module-catalog:2:")
(check-fault "(\n\n((a) perl \"x.pl\"))" "lib/.module-catalog:3:")
(check-fault "((() scheme \"x.scm\"))" "lib/.module-catalog:1:")

;; The sound entries around a bad one still serve.
(check-fault "(((a) scheme \"x.scm\")\n (b scheme \"x.scm\")\n ((c) scheme \"x.scm\"))"
             "lib/.module-catalog:2:")
(check (map which '((a) (b) (c))) '("lib/x.scm" #f "lib/x.scm"))

(check (warning-for "") "")
(check (warning-for ";; no modules yet\n()") "")

;; Nothing in a catalog is evaluated, even where the program has extended the reader.
(define ran? #f)
(read-hash-extend #\Z (lambda (letter port) (set! ran? #t) "x.scm"))
(check-fault "(((a) scheme #Z))" "lib/.module-catalog:1:")
(check-fault "(((a) scheme (string-append \"x\" \".scm\")))" "lib/.module-catalog:1:")
(check ran? #f)

(setenv "GUILE_MERGED_MODULE_CATALOG" "absent")
(check (missing-words (warnings-of (lambda () (check (which '(plain)) "lib/plain.scm"))) "absent")
       '())

(finish)

(use-modules (support check) (support scratch))

(define root (enter-scratch-folder))
(for-each (lambda (file) (write-text file ""))
          '("a/both.ss" "b/both.scm" "b/both.ss" "b/bare" "b/notes.txt" "b/notes.txt.scm"
            "b/folder" "b/v1.0/unit.scm"))
(make-folders "a/folder")
(symlink "nowhere" "a/bare")
(define path '("a" "b"))

;; Every extension is tried in one folder before the next folder.
(check (search-path path "both" '(".scm" ".ss")) "a/both.ss")
(check (search-path '("b") "both" '(".scm" ".ss")) "b/both.scm")
(check (search-path '("b/") "both" '(".ss" ".scm")) "b/both.ss")
(check (search-path path "both") #f)
(check (search-path '() "both.ss") #f)

;; Folders and broken links are passed over.
(check (search-path path "folder") "b/folder")
(check (search-path path "bare") "b/bare")
(check (search-path path "bare" '(".scm")) #f)
(check (search-path path "bare" '(".scm" "")) "b/bare")

;; A name that has an extension gets no other.
(check (search-path path "notes.txt" '(".scm")) "b/notes.txt")
(check (search-path path "notes.txt" '(".scm") #t) #f)
(check (search-path path "both.scm" '(".scm") #t) "b/both.scm")
(check (search-path path "v1.0/unit" '(".scm")) "b/v1.0/unit.scm")

(define absolute (string-append root "/b/both.scm"))
(check (search-path '() absolute) absolute)
(check (search-path path (string-append root "/none")) #f)
(check (search-path path (string-append root "/a")) #f)

(check-error (search-path path 'both) 'wrong-type-arg)
(check-error (search-path '(a) "both") 'wrong-type-arg)
(check-error (search-path "a" "both") 'misc-error)

(finish)

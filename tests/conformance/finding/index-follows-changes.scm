;;; The path is long and much searched, so that the answers come from the index.
(use-modules (support check) (support scratch))

(enter-scratch-folder)
(define folders (map (lambda (i) (string-append "d" (number->string i))) (iota 30)))
(apply make-folders folders)
(set! %load-path (append folders '("later") %load-path))

(define (fill-index)
  (for-each (lambda (i)
              (%search-load-path (number->string i))
              (%search-load-path (string-append "sub/" (number->string i))))
            (iota 50)))

(define-syntax-rule (check-after change name expected)
  (begin
    (fill-index)
    change
    (check (%search-load-path name) expected)))

(check-after (write-text "d20/unit.scm" "") "unit" "d20/unit.scm")
(check-after (write-text "d10/unit.scm" "") "unit" "d10/unit.scm")
(check-after (rename-file "d10/unit.scm" "d5/unit.scm") "unit" "d5/unit.scm")
(check-after (copy-file "d5/unit.scm" "d4/unit.scm") "unit" "d4/unit.scm")
(check-after (link "d5/unit.scm" "d3/unit.scm") "unit" "d3/unit.scm")
(check-after (symlink "../d20/unit.scm" "d2/unit.scm") "unit" "d2/unit.scm")
(check-after (delete-file "d20/unit.scm") "unit" "d3/unit.scm")
(check-after (system* "touch" "d1/unit.scm") "unit" "d1/unit.scm")
(check-after (system "rm d1/unit.scm") "unit" "d3/unit.scm")
(check-after (write-text "later/new.scm" "") "new" "later/new.scm")
(check-after (write-text "d7/sub/deep.scm" "") "sub/deep" "d7/sub/deep.scm")
(check-after (rename-file "d7/sub" "d6/sub") "sub/deep" "d6/sub/deep.scm")
(check-after #t "../d5/unit" "d0/../d5/unit.scm")

(write-text "elsewhere/d9/moved.scm" "")
(check-after (chdir "elsewhere") "moved" "d9/moved.scm")

(finish)

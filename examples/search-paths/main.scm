;;; Works out the variables that point into a prefix, first from a specification and then from the
;;; prefix's manifest. For a shell: eval "$(lode-tools search-paths examples/search-paths/profile)"
(use-modules (guix profiles) (guix search-paths))

(chdir (dirname (current-filename)))

(define word-lists
  (search-path-specification (variable "WORD_LISTS")
                             (files '("share/words"))
                             (file-type 'regular)
                             (file-pattern "\\.txt$")))

(for-each (lambda (setting)
            (display (search-path-definition (car setting) (cdr setting) #:kind 'prefix))
            (newline))
          (evaluate-search-paths (list word-lists) '("profile")))

(load-profile "profile" #:pure? #t)
(simple-format #t "the manifest sets WORD_FOLDER to ~a\n" (getenv "WORD_FOLDER"))

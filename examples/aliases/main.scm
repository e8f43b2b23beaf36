;;; Names files by what they are for, so that only one line says where the application lies.
(use-modules (lode file-search))

(add-file-search-path! 'app (string-append (dirname (current-filename)) "/app"))
(add-file-search-path! 'source '(app "overrides"))
(add-file-search-path! 'source '(app "source"))

(load '(source "greeting"))

(define (last-two-parts file)
  (string-append (basename (dirname file)) "/" (basename file)))

(write (map last-two-parts (expand-file-search-path '(source "greeting"))))
(newline)
(display (last-two-parts
          (absolute-file-name '(source "greeting") #:file-type 'source #:access 'read)))
(newline)

;;; lib/.module-catalog says which file holds (geometry circle), so the file may have any name.
;;; To write the catalog again: lode-tools make-module-catalog examples/catalog/lib
(add-to-load-path (string-append (dirname (current-filename)) "/lib"))
(use-modules (geometry circle) (lode loader))

(simple-format #t "diameter ~a, from ~a\n" (diameter 21) (basename (which '(geometry circle))))

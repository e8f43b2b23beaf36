;;; Puts a trial version of a file ahead of the released one, and does without a missing one.
(use-modules (lode require))

(define (beside-this-file name)
  (string-append (dirname (current-filename)) "/" name))

(set! *require-pathname-list* (map beside-this-file '("trial" "release")))

(require 'plot)
(require 'graph) ; plot has required it already

(with-exception-handler
    (lambda (condition) (display "going on without colour\n"))
  (lambda () (require 'colour)))

(write *modules*)
(newline)

;;; The module under which Guile 3.0 offers copy-tree.
(define-module (ice-9 copy-tree)
  #:re-export (copy-tree))

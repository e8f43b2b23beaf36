;;; Vectors that do not keep their elements alive.
(define-module (ice-9 weak-vector)
  #:use-module ((lode internal)
                #:select (make-weak-vector weak-vector list->weak-vector weak-vector?
                          weak-vector-ref weak-vector-set!))
  #:re-export (make-weak-vector weak-vector list->weak-vector weak-vector?
               weak-vector-ref weak-vector-set!))

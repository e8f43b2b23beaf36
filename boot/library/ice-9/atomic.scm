;;; Boxes that threads can share.  One thread runs at a time, so each primitive is atomic.
(define-module (ice-9 atomic)
  #:use-module ((lode internal)
                #:select (make-atomic-box atomic-box? atomic-box-ref atomic-box-set!
                          atomic-box-swap! atomic-box-compare-and-swap!))
  #:re-export (make-atomic-box atomic-box? atomic-box-ref atomic-box-set!
               atomic-box-swap! atomic-box-compare-and-swap!))

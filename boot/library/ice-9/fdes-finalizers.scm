;;; Procedures to be called when a file descriptor is closed.
(define-module (ice-9 fdes-finalizers)
  #:use-module ((lode internal) #:select (%set-descriptor-finalizers! reject-argument))
  #:export (add-fdes-finalizer! remove-fdes-finalizer!))

(define finalizers (make-hash-table))

(define (take-finalizers descriptor)
  (let ((taken (hashv-ref finalizers descriptor '())))
    (hashv-remove! finalizers descriptor)
    taken))

(define (check-arguments who descriptor finalizer)
  (unless (exact-integer? descriptor) (reject-argument who 1 descriptor))
  (unless (procedure? finalizer) (reject-argument who 2 finalizer)))

(define (add-fdes-finalizer! descriptor finalizer)
  "Have FINALIZER called with DESCRIPTOR just before that is next closed."
  (check-arguments "add-fdes-finalizer!" descriptor finalizer)
  (%set-descriptor-finalizers! take-finalizers)
  (hashv-set! finalizers descriptor (cons finalizer (hashv-ref finalizers descriptor '())))
  *unspecified*)

(define (remove-fdes-finalizer! descriptor finalizer)
  "Undo one add-fdes-finalizer! of DESCRIPTOR and FINALIZER."
  (check-arguments "remove-fdes-finalizer!" descriptor finalizer)
  (hashv-set! finalizers descriptor (delq1! finalizer (hashv-ref finalizers descriptor '())))
  *unspecified*)

;;; Slots with #:allocation #:active, in a class whose metaclass is <active-class>. They take four
;;; options. #:before-slot-ref and #:after-slot-ref are called with the instance, and
;;; #:before-slot-set! and #:after-slot-set! with the new value too. If one that comes before
;;; returns #f, the slot reads as unbound or is left as it is.
(define-module (oop goops active-slot)
  #:use-module (oop goops)
  #:use-module ((oop goops layout) #:select (take-field! unbound unbound?))
  #:export (<active-class>))

(define-class <active-class> (<class>))

(define (active-place slot index)
  (define (hook keyword)
    (or (get-keyword keyword (slot-definition-options slot) #f) (const #t)))
  (let ((before-read (hook #:before-slot-ref)) (after-read (hook #:after-slot-ref))
        (before-write (hook #:before-slot-set!)) (after-write (hook #:after-slot-set!)))
    (list (lambda (instance)
            (let ((value (if (before-read instance) (struct-ref instance index) unbound)))
              (unless (unbound? value) (after-read instance))
              value))
          (lambda (instance value)
            (when (before-write instance value)
              (struct-set! instance index value)
              (after-write instance value))))))

(define-method (compute-get-n-set (class <active-class>) slot)
  (if (eq? (slot-definition-allocation slot) #:active)
      (active-place slot (take-field! class))
      (next-method)))

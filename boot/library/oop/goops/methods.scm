;;; Making generic functions and accessors, and adding methods to them.
(define-module (oop goops methods)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module (oop goops slots)
  #:use-module (oop goops primitives)
  #:export (add-method! make-generic make-accessor ensure-generic ensure-accessor find-method))

(define-standard-generics add-method!)

(define-standard-method (add-method! (generic <generic>) (method <method>))
  (install-method! generic method))

(define-standard-method (add-method! (target <top>) (method <method>))
  (unless (extensible-primitive? target) (goops-error "~S is not a valid generic function" target))
  (add-method! (primitive-generic-generic target) method))

(define-standard-method (initialize (generic <generic>) (initargs <top>))
  #:next next
  (next generic initargs)
  (start-generic! generic (get-keyword #:name initargs))
  (when (is-a? generic <extended-generic>) (extend-generics! generic (field-ref generic 'extends)))
  (let ((default (get-keyword #:default initargs)))
    (when default (add-method! generic (make <method> #:specializers <top> #:procedure default)))))

(define* (make-generic #:optional name)
  "Return a new generic function called NAME."
  (make <generic> #:name name))

(define (setter-name name)
  (and name (symbol-append 'setter: name)))

(define* (make-accessor #:optional name)
  "Return a new generic function called NAME, whose setter is one too."
  (make <accessor> #:name name #:setter (make-generic (setter-name name))))

(define* (ensure-generic former #:optional name)
  "Return FORMER if it can have methods.  Else return a generic function called NAME, which falls back
on FORMER if that is a procedure."
  (cond ((or (is-a? former <generic>) (extensible-primitive? former)) former)
        ((procedure-with-setter? former)
         (make <generic-with-setter> #:name name #:default (procedure former)
               #:setter (ensure-generic (setter former) (setter-name name))))
        ((procedure? former) (make <generic> #:name name #:default former))
        (else (make-generic name))))

(define* (ensure-accessor former #:optional name)
  "Return FORMER if it is an accessor.  Else return one called NAME, which does what FORMER does if
that is a procedure."
  (define (new-setter)
    (ensure-generic (and (procedure-with-setter? former) (setter former)) (setter-name name)))
  (cond ((is-a? former <accessor>) former)
        ((is-a? former <generic>)
         (make <extended-accessor> #:name (or name (generic-function-name former))
               #:extends (list former) #:setter (new-setter)))
        (else (make <accessor> #:name name #:default (and (procedure? former) former)
                    #:setter (new-setter)))))

(define (find-method generic . arguments)
  "Return the methods of GENERIC that suit ARGUMENTS, the most specific first."
  (or (%compute-applicable-methods generic arguments) (no-applicable-method generic arguments)))

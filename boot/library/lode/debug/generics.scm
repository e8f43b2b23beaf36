;;; The methods of generic functions.  GOOPS is not imported, since only a program that has loaded it
;;; can have one.
(define-module (lode debug generics)
  #:use-module (ice-9 match)
  #:export (generic? method-procedures method-parameters))

(define (from-goops name)
  (and=> (resolve-module '(oop goops) #f #:ensure #f)
         (lambda (goops) (module-ref goops name #f))))

(define (generic? object)
  "Return true if OBJECT is a generic function."
  (and=> (from-goops '<generic>) (lambda (class) ((from-goops 'is-a?) object class))))

(define (methods generic)
  (reverse ((from-goops 'generic-function-methods) generic)))

(define (method-procedures generic)
  "Return a procedure with the code of each method of GENERIC."
  (map (lambda (method)
         (match ((from-goops 'slot-ref) method 'make-procedure)
           ((? procedure? make) (make noop)) ; it takes the next method
           (_ ((from-goops 'method-procedure) method))))
       (methods generic)))

(define (method-parameters generic)
  "Return the parameters of each method of GENERIC, with their classes, as `define-method' has them."
  (map (lambda (method)
         (match (false-if-exception ((from-goops 'method-source) method))
           ((_ parameters . _) parameters)
           (_ 'arguments)))
       (methods generic)))

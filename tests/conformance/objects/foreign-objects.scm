;;; (system foreign-object).
(use-modules (support check) (oop goops) (system foreign-object))

(define closed '())
(define-foreign-object-type <handle> make-handle (number flags)
  #:finalizer (lambda (handle) (set! closed (cons (number handle) closed))))

(check (let ((handle (make-handle 3 4))) (list (number handle) (flags handle) (is-a? handle <handle>)))
       '(3 4 #t))
(check (slot-ref (make (make-foreign-object-type 'cell '(address))) 'address) 0)
(check-error (make-handle 'a 0) 'wrong-type-arg)
(check-error (make-handle -1 0) 'out-of-range)
(check-error (make-foreign-object-type 'cell '(a) #:finalizer 1) 'wrong-type-arg)

(for-each (lambda (n) (make-handle 9 n)) (iota 200))
(gc)
(gc)
(check (and (memv 9 closed) #t) #t)

(finish)

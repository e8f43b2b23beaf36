;;; Vectors.
(use-modules (support check))

(define (after change!)
  (let ((digits (vector 0 1 2 3 4)))
    (change! digits)
    digits))

(check (list (make-vector 2 'a) (list->vector '(1 2)) (vector->list #(1 2)) (vector-length #()))
       '(#(a a) #(1 2) (1 2) 0))
(check (list (vector-copy #(1 2 3)) (vector-copy #(1 2 3) 1) (vector-copy #(1 2 3) 1 2))
       '(#(1 2 3) #(2 3) #(2)))
(check (after (lambda (v) (apply vector-set! v '(4 x)))) #(0 1 2 3 x))
(check (after (lambda (v) (vector-fill! v 'x 1 3))) #(0 x x 3 4))
(check (after (lambda (v) (vector-copy! v 1 v 0 3))) #(0 0 1 2 4))
(check (after (lambda (v) (vector-copy! v 0 v 2))) #(2 3 4 3 4))
(check (after (lambda (v) (vector-move-left! v 1 4 v 0))) #(1 2 3 3 4))
(check (after (lambda (v) (vector-move-left! v 0 3 v 1))) #(0 0 0 0 4))
(check (after (lambda (v) (vector-move-right! v 0 3 v 1))) #(0 0 1 2 4))

(check-error (vector-ref #(1) 1) 'out-of-range)
(check-error (vector-ref #(1) 0.0) 'wrong-type-arg)
(check-error (vector-length '(1)) 'wrong-type-arg)
(check-error (vector-copy #(1 2) 2 1) 'out-of-range)
(check-error (vector-copy! (vector 1) 0 #(1 2)) 'out-of-range)
(check-error (vector-move-left! #(1 2) 0 2 (vector 1) 0) 'out-of-range)

(finish)

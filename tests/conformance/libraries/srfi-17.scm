(use-modules (support check) (srfi srfi-17))

(define (tree depth)
  (if (= depth 0) 'leaf (cons (tree (- depth 1)) (tree (- depth 1)))))

;; Each setter writes the place that its getter reads.
(for-each (lambda (accessor)
            (let ((data (tree 4)))
              (set! (accessor data) 'new)
              (check (accessor data) 'new)))
          (list car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
                caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
                cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr))

(check (let ((items (vector 1 2))) (set! (vector-ref items 1) 'b) items) #(1 b))
(check (let ((text (string #\a))) (set! (string-ref text 0) #\b) text) "b")
(check (setter car) set-car!)

(define head (getter-with-setter car set-car!))
(check (let ((items (list 1))) (set! (head items) 2) (head items)) 2)
(check-error (set! (length '()) 1) 'wrong-type-arg)

(finish)

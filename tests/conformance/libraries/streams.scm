(use-modules (support check) (ice-9 streams))

(define produced 0)
(define naturals (make-stream (lambda (n) (set! produced (+ produced 1)) (cons n (+ n 1))) 0))
(define letters (list->stream '(a b)))

(check produced 0)
(check (stream-car (stream-cdr (stream-map - naturals))) -1)
(check (stream-car (stream-cdr naturals)) 1)
(check produced 2)

(check (stream->list (stream-map cons letters naturals)) '((a . 0) (b . 1)))
(check (stream-fold cons '() letters) '(b a))
(check (stream-fold cons* '() letters naturals) '(b 1 a 0))
(check-output (stream-for-each (lambda (a b) (display a) (display b)) letters naturals) "a0b1")
(check (stream->vector (vector->stream #(1 2))) #(1 2))
(check (stream->reversed-list (port->stream (open-input-string "1 (2)") read)) '((2) 1))
(check-values (stream->list&length letters) '(a b) 2)
(check-values (stream->reversed-list&length letters) '(b a) 2)
(check (map stream-null? (list letters (list->stream '()))) '(#f #t))
(check-error (stream-car (list->stream '())) 'wrong-type-arg)
(check-error (stream-cdr (list->stream '())) 'wrong-type-arg)

(finish)

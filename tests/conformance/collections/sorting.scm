;;; Sorting and merging.
(use-modules (support check))

(define (car<? a b) (< (car a) (car b)))

(check (list (sort '() <) (sort '(3 1 2) <) (sort #(3 1 2) >) (sort (string #\b #\a) char<?))
       '(() (1 2 3) #(3 2 1) "ab"))
(check (let ((items (list 2 1))) (sort items <) (sort-list items <) items) '(2 1))
(check (let ((items (vector 2 3 1))) (sort! items <) items) #(1 2 3))
(check (let ((items (vector 4 3 2 1))) (restricted-vector-sort! items < 1 3) items) #(4 2 3 1))
(check (list (sorted? '(1 1 2) <) (sorted? #(2 1) <) (sorted? '() <)) '(#t #f #t))
(check (merge '((1 . a) (2 . a)) '((1 . b) (3 . b)) car<?) '((1 . a) (1 . b) (2 . a) (3 . b)))
(check (list (merge! (list 2) (list 1 3) <) (merge '() '(1) <)) '((1 2 3) (1)))

;; At every length, a stable sort gives the elements of each rank in their first order.
(let ((state (seed->random-state 7)))
  (do ((count 0 (+ count 1))) ((= count 40))
    (let* ((items (map (lambda (i) (cons (random 5 state) i)) (iota count)))
           (of-rank (lambda (rank) (filter (lambda (item) (= (car item) rank)) items)))
           (expected (apply append (map of-rank (iota 5)))))
      (check (stable-sort items car<?) expected)
      (check (sort-list! (list-copy items) car<?) expected)
      (check (stable-sort! (list->vector items) car<?) (list->vector expected)))))

(check-error (sort 5 <) 'wrong-type-arg)
(check-error (sort '(2 . 1) <) 'wrong-type-arg)
(check-error (sort-list #(1) <) 'wrong-type-arg)
(check-error (merge '(1) 2 <) 'wrong-type-arg)

(finish)

(use-modules (support check) (ice-9 vlist) (srfi srfi-1))

(define digits (list->vlist (iota 10)))

(check (list (vlist? digits) (vlist? '()) (vlist-null? vlist-null) (vlist-null? digits))
       '(#t #f #t #f))
(check (list (vlist-head digits) (vlist-length digits) (vlist-ref digits 9)) '(0 10 9))
(check (map (lambda (count) (vlist->list (vlist-drop digits count))) (iota 11))
       (map (lambda (count) (drop (iota 10) count)) (iota 11)))
(check (map vlist->list
            (list (vlist-take digits 2) (vlist-reverse (vlist-take digits 3))
                  (vlist-map - (vlist-drop digits 8)) (vlist-filter odd? digits)
                  (vlist-delete 1 (list->vlist '(1 2 1)))
                  (vlist-append (vlist-take digits 1) vlist-null (vlist-drop digits 9))
                  (vlist-append)
                  (vlist-unfold null? car cdr '(1 2)) (vlist-unfold-right null? car cdr '(1 2))))
       '((0 1) (2 1 0) (-8 -9) (1 3 5 7 9) (2) (0 9) () (1 2) (2 1)))
(check (vlist-fold cons '() digits) (reverse (iota 10)))
(check (vlist-fold-right cons '() digits) (iota 10))
(check-output (vlist-for-each display digits) "0123456789")
(check-output (write (vlist-take digits 2)) "#<vlist (0 1)>")
(check (equal? digits (list->vlist (iota 10))) #t)
(check (with-fluids ((block-growth-factor 5)) (vlist->list (list->vlist (iota 40)))) (iota 40))
(check-error (vlist-head vlist-null) 'out-of-range)
(check-error (vlist-length '(1)) 'wrong-type-arg)

;; Two vlists that grow from one tail do not disturb each other.
(let* ((tail (vlist-drop digits 8))
       (left (vlist-cons 'left tail))
       (right (vlist-cons 'right tail)))
  (check (map vlist->list (list left right digits)) `((left 8 9) (right 8 9) ,(iota 10))))

(define table (alist->vhash '(("a" . 1) ("a" . 2) ("z" . 0) ("a" . 3))))

(check (list (vhash? table) (vhash? digits) (vhash? 1)) '(#t #f #f))
(check (list (vhash-assoc "a" table) (vhash-assoc "b" table) (vhash-assq 'a vlist-null))
       '(("a" . 1) #f #f))
(check (vhash-assoc "a" (vlist-tail table)) '("a" . 2))
(check (vhash-fold* cons '() "a" table) '(3 2 1))
(check (vlist->list (vhash-delete "a" table)) '(("z" . 0)))
(check (vhash-fold (lambda (key value rest) (cons value rest)) '() table) '(3 0 2 1))
(check (vhash-fold-right (lambda (key value rest) (cons value rest)) '() table) '(1 2 0 3))
(check (vhash-assq 'a (vhash-delq 'b (vhash-consq 'b 2 (vhash-consq 'a 1 vlist-null)))) '(a . 1))
(check (vhash-foldq* + 0 'a (alist->vhash '((a . 1) (a . 2)) hashq)) 3)

;; Each earlier version of a table holds just what had been added by then.
(let* ((versions (fold (lambda (n versions) (cons (vhash-consv n (- n) (car versions)) versions))
                       (list vlist-null) (iota 40))))
  (check (map (lambda (version) (count (lambda (n) (vhash-assv n version)) (iota 40))) versions)
         (iota 41 40 -1))
  (check (vhash-foldv* cons '() 7 (vhash-delv 8 (car versions))) '(-7)))

(finish)

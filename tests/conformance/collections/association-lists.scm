;;; Association lists, under each equivalence.
(use-modules (support check))

(define (entries) (list (cons 'a 1) (cons 1e300 2) (cons (string #\c) 3) (cons 'a 4)))

(check (acons 'a 1 '()) '((a . 1)))
(check (list (assq 'a (entries)) (assv 1e300 (entries)) (assoc "c" (entries)) (assv "c" (entries)))
       '((a . 1) (1e300 . 2) ("c" . 3) #f))
(check (list (assq-ref (entries) 'a) (assv-ref (entries) 1e300) (assoc-ref (entries) "d"))
       '(1 2 #f))
(check (let ((alist (entries))) (assoc-set! alist "c" 'new) (map cdr alist)) '(1 2 new 4))
(check (assq-set! (list (cons 'a 1)) 'b 2) '((b . 2) (a . 1)))
(check (map cdr (assq-remove! (entries) 'a)) '(2 3 4))
(check (map cdr (assoc-remove! (entries) "c")) '(1 2 4))
(check (map cdr (assv-remove! (entries) 'none)) '(1 2 3 4))
(check (list (sloppy-assq 'a '(1 (a . 2))) (assoc-ref '(1 (a . 2)) 'a) (assq-ref #f 'a))
       '((a . 2) 2 #f))

(check-error (assq 'a '(1)) 'wrong-type-arg)
(check-error (assoc 'a '((b . 1) . 2)) 'wrong-type-arg)

(finish)

;;; R7RS 6.4: pairs and lists.
(install-r7rs!)
(define-module (r7rs lists)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme char)
  #:use-module (scheme cxr)
  #:use-module (support check))

(check (list (pair? '(a . b)) (pair? '()) (null? '()) (list? '(a)) (list? '(a . b))) '(#t #f #t #t #f))
(check (let ((x (list 1))) (set-cdr! x x) (list? x)) #f)
(check (let ((x (cons 1 2))) (set-car! x 3) (set-cdr! x '(4)) x) '(3 4))
(check-error (car '()) 'wrong-type-arg)
(check (let ((x '((1 . 2) 3 . 4))) (list (caar x) (cdar x) (cadr x) (cddr x))) '(1 2 3 4))

;; Each leaf is its own number, counted from the left.
(define (tree depth first)
  (if (zero? depth)
      first
      (cons (tree (- depth 1) first) (tree (- depth 1) (+ first (expt 2 (- depth 1)))))))
(check (map (lambda (part) (part (tree 3 0))) (list caaar cdaar cadar cddar caadr cdadr caddr cdddr))
       '(0 1 2 3 4 5 6 7))
(check (map (lambda (part) (part (tree 4 0)))
            (list caaaar cdaaar cadaar cddaar caadar cdadar caddar cdddar
                  caaadr cdaadr cadadr cddadr caaddr cdaddr cadddr cddddr))
       '(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15))

(check (list (make-list 2 'x) (length (make-list 3)) (length '())) '((x x) 3 0))
(check-error (length '(1 . 2)) 'wrong-type-arg)
(check (list (append) (append '() 'a) (append '(1) '() '(2 3) '(4 . 5))) '(() a (1 2 3 4 . 5)))
(check (let ((last (list 2))) (eq? last (cdr (append '(1) last)))) #t)
(check (reverse '(a (b c) d)) '(d (b c) a))
(check (list (list-tail '(a b c) 3) (list-tail '(a b . c) 2) (list-ref '(a b c) 2)) '(() c c))
(check (let ((x (list 1 2 3))) (list-set! x 1 'two) x) '(1 two 3))
(check (list (list-copy '(1 2 . 3)) (list-copy '()) (list-copy 'atom)) '((1 2 . 3) () atom))
(check (let* ((x (list (list 1))) (y (list-copy x))) (list (eq? x y) (eq? (car x) (car y)))) '(#f #t))

(check (list (memq 'b '(a b c)) (memq (list 'a) '((a))) (memv 1.5 '(1 1.5))) '((b c) #f (1.5)))
(check (list (member (list 'a) '(b (a) c)) (member "B" '("a" "b") string-ci=?)) '(((a) c) ("b")))
(check (member 2 '(1 2 3) <) '(3))
(check (list (assq 'b '((a 1) (b 2))) (assv 5 '((5 7))) (assq 'z '())) '((b 2) (5 7) #f))
(check (list (assoc '(a) '(((a) 1))) (assoc 2.0 '((1 1) (2 4)) =) (assoc 2.0 '((2 4))))
       '(((a) 1) (2 4) #f))

(finish)

;;; #nil is false and ends a list, but is the same as neither #f nor the empty list.
(use-modules (support check) (srfi srfi-1) (ice-9 match))

(define (hidden value) (car (list-copy (list value))))
(define nil (hidden #nil))

(check (list (if #nil 1 2) (if nil 1 2) (not nil) (or nil 3) (and nil 4)) '(2 2 #t 3 #f))
(check (map (lambda (test) (test nil)) (list null? boolean? list? nil? pair? symbol?))
       '(#t #t #t #t #f #f))
(check (list (eq? nil #f) (eqv? nil '()) (equal? nil '()) (eq? nil '#nil)) '(#f #f #f #t))
(check (map null? (map hidden (list #f #t *unspecified* the-eof-object 0))) '(#f #f #f #f #f))
(check (map not (map hidden (list '() #t *unspecified* the-eof-object 0))) '(#f #f #f #f #f))

(define items '(1 2 . #nil))
(check (eq? (cddr items) #nil) #t)
(check (list (length items) (apply + items) (map - items) (fold + 0 items) (match items ((a b) b)))
       '(2 3 (-1 -2) 3 2))
(check (object->string (list nil items (vector nil))) "(#nil (1 2) #(#nil))")
(check (eq? (call-with-input-string "#nil" read) nil) #t)
(check (case nil ((#f ()) 'other) ((#nil) 'nil)) 'nil)
(check-error (car nil) 'wrong-type-arg)

(define-syntax-rule (same x) x)
(define-syntax inserted (lambda (form) #'(list #nil)))
(check (list (same #nil) (inserted) `(,@(list 1) #nil)) '(#nil (#nil) (1 #nil)))

(finish)

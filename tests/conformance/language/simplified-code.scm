;;; Dropping settled branches, and variables that stand for others, changes no result.
(use-modules (support check))

;; A copy is taken before the original is assigned.
(check (let ((a 1)) (let ((b a)) (set! a 2) (list a b))) '(2 1))
(check (let ((a 1)) (let ((b a)) (set! b 2) (list a b))) '(1 2))
(check (let* ((a 1) (get (lambda () a))) (set! a 2) (get)) 2)

;; A constant stays one object.
(check (let ((text "text")) (eq? text text)) #t)
(check (let ((items '(1 2))) (let ((same items)) (eq? same items))) #t)
(check (let* ((items '(1)) (get (lambda () items))) (eq? (get) (get))) #t)

;; Effects stay, in their order.
(check-output (let ((unused (display 1))) (if #f (display 2) (display 3))) "13")
(check-output ((lambda (a) (display 2)) (display 1)) "12")
(check-output (or #f (display 1) (display 2)) "1")
(check (or 'first (error "not reached")) 'first)

;; A variable takes one value, though its block only gives it back.
(check-values (let ((one (values 1 2))) one) 1)
(check (list (let ((one (values 1 2))) one)) '(1))
(check-values (if #t (values 1 2) 3) 1 2)
(check-values ((lambda () (values 1 2))) 1 2)

;; A definition that is used from above keeps its place.
(check (let () (define (get) later) (define later 5) (get)) 5)
(check-error (let () (define (get) later) (define early (get)) (define later 5) early)
             'unbound-variable)

;; Each pass through a continuation binds anew.
(check (let ((again #f) (seen '()))
         (let* ((a (call/cc (lambda (k) (set! again k) 1))) (b a))
           (set! seen (cons (lambda () b) seen)))
         (when (null? (cdr seen)) (again 2))
         (map (lambda (get) (get)) seen))
       '(2 1))

;; A long literal is used where it lies in the compiled code, and is a string like any other.
(define (long) "a literal that is too long to be kept in the same block as its own header")
(check-error (string-set! (long) 0 #\b) 'misc-error)
(check (let ((copy (string-copy (long)))) (string-set! copy 0 #\λ) (string-take copy 3)) "λ l")
(check (substring/shared (long) 2 9) "literal")
(check (begin (gc) (string-take-right (long) 6)) "header")

(finish)

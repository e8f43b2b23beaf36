;;; The conditionals, loops, binding forms and quasiquote.
(use-modules (support check))

(define (expand-error form) (catch #t (lambda () (eval form (current-module))) (lambda (key . _) key)))

(check (list (and) (and 1 2) (and #f (car 0)) (or) (or #f 2) (or 1 (car 0))) '(#t 2 #f #f 2 1))
(check (list (when 1 2 3) (unless #f 4)) '(3 4))
(check (cond (#f 1) ((assv 2 '((2 . a))) => cdr) (else 'no)) 'a)
(check (cond (#f) (5)) 5)
(check (cond ((values 1 2) < => list) (else 'no)) '(1 2))
(check (let ((else #f) (=> 'arrow)) (list (cond (else 1) (#t 2)) (cond (1 => 3)))) '(2 3))
(check (map (lambda (x) (case x ((1 2) 'low) ((a #\b 2.5) 'other) ((9) => -) (else => list))) '(2 a 2.5 9 "s"))
       '(low other other -9 ("s")))
(check (case 19 ((1 2 3 4 5 6 7 8 9 10 11 12 13 14 19) 'found) (else 'no)) 'found)

(check (let ((x 1)) (let ((x 2) (y x)) (list x y))) '(2 1))
(check (let* ((x 1) (x (+ x 1)) (y x)) (list x y)) '(2 2))
(check (let ((loop 5)) (let loop ((n loop)) (if (zero? n) 'done (loop (- n 1))))) 'done)
(check (letrec* ((a 1) (b (+ a 1))) b) 2)
(check (let () (define a 1) (set! a 2) (define b (* a 3)) (begin (define c b)) c) 6)
(check (do ((i 0 (+ i 1)) (kept 'same) (all '() (cons i all))) ((= i 3) (list kept all))) '(same (2 1 0)))
(check (let ((i 0) (seen '()))
         (list (while #t
                 (set! i (+ i 1))
                 (when (even? i) (continue))
                 (when (> i 5) (break 'stopped))
                 (set! seen (cons i seen)))
               seen
               (while #f 1)))
       '(stopped (5 3 1) #f))
(check (let* ((n 0) (promise (delay (begin (set! n (+ n 1)) n)))) (force promise) (force promise)) 1)

(define-once once 1)
(define-once once 2)
(check once 1)
(define-inlinable (double x) (* 2 x))
(check (map double (list (double 1))) '(4))

(define two '(1 2))
(check `(a ,(car two) ,@two b . ,two) '(a 1 1 2 b 1 2))
(check `#(0 ,@two) #(0 1 2))
(check `(1 `(2 ,(3 ,(car two) ,@two))) '(1 `(2 ,(3 1 1 2))))
(check `(,@two ,@'() . end) '(1 2 . end))
(check `(,1 ,2 ,3 ,4 ,5 ,6 seven) '(1 2 3 4 5 6 seven))
(check (let ((unquote list)) `(,a)) '((unquote a)))

(check (cond-expand ((and guile-3 (or nothing r7rs) (not nothing)) 'yes) (else 'no)) 'yes)
(check (cond-expand ((library (srfi 1)) 'yes) (else 'no)) 'yes)
(check (cond-expand (srfi-26 'yes) (else 'no)) 'no)
(use-modules (srfi srfi-26))
(check (cond-expand (srfi-26 'yes) (else 'no)) 'yes)

(check (map expand-error
            '((if) (let ((a)) a) (let ((a 1) (a 2)) a) (lambda (a a) a) (lambda (a)) (set! 1 2) () (f . 1)
              (let () (define a 1)) (list (define a 1)) (cond (else 1) (#t 2)) else if (quote) (do (a) (#t))
              (cond-expand (nothing 1))))
       (make-list 16 'syntax-error))

(finish)

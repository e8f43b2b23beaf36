(use-modules (support check) (srfi srfi-31))

(check ((rec (sum . items) (if (null? items) 0 (+ (car items) (apply sum (cdr items))))) 1 2 3) 6)
(check (let ((ones (rec ones (cons 1 (delay ones))))) (eq? ones (force (cdr ones)))) #t)
(check-error (eval '(rec 1 2) (current-module)) 'syntax-error)

(finish)

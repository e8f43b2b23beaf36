(define-module (curried)
  #:use-module (support check)
  #:use-module (ice-9 curried-definitions))

(define plain 1)
(define (((add a) b) . more) "Add in three steps." (apply + a b more))
(define* ((scale #:key (by 2)) n #:optional (offset 0)) (+ (* n by) offset))
(define-public ((greet greeting) name) (list greeting name))
(define*-public ((pad #:optional (width 3)) text) (string-pad text width))
(define-public answer 42)

(check (((add plain) 2) 3 4) 10)
(check (list ((scale) 5) ((scale #:by 3) 5 1)) '(10 16))
(check (let () (define ((pair a) b) (cons a b)) ((pair 1) 2)) '(1 . 2))
(check (list (((@ (curried) greet) 'hi) 'you) (((@ (curried) pad)) "a") (@ (curried) answer))
       '((hi you) "  a" 42))
(cond-expand
  (lode (check (procedure-documentation add) "Add in three steps."))
  (else))

(finish)

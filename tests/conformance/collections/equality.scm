;;; eq?, eqv? and equal?, and the hashes that agree with them.
(use-modules (support check) (srfi srfi-9))

(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(define-record-type size (make-size x y) size? (x size-x) (y size-y))

(define (big) (expt 10 (string->number "30")))
(define (sample)
  (list (big) (/ (big) 7) (* 1e300 (string->number "2")) (string #\a #\λ) (vector 1 (list 2))
        (make-point 1 (string #\b)) #vu8(1 2) 'tail))

(check (list (eq?) (eq? 'a 'a 'a) (eq? 'a 'a 'b) (eq? (list 1) (list 1))) '(#t #t #f #f))
(check (list (eqv? (big) (big)) (eqv? 1/2 (/ 2)) (eqv? +nan.0 (- +nan.0)) (eqv? 1+i (+ 1 +i)))
       '(#t #t #t #t))
(check (list (eqv? 1 1.0) (eqv? 0.0 -0.0) (eqv? (string #\a) (string #\a))) '(#f #f #f))
(check (map (lambda (x) (list (eqv? x +nan.0) (equal? +nan.0 x) (case x ((+nan.0) #t) (else #f))))
            (list (nan) (- (nan))))
       '((#t #t #t) (#t #t #t)))
(check (equal? (sample) (sample)) #t)
(check (= (hash (sample) 1000003) (hash (sample) 1000003)) #t)
(check (= (hashv (big) 1000003) (hashv (big) 1000003)) #t)
(check (map equal?
            (list '(1 2) #(1) "a" #vu8(1) (make-point 1 2) (make-point 1 2) (make-hash-table))
            (list '(1 2 3) #(1 2) 'a #vu8(2) (make-point 1 3) (make-size 1 2) (make-hash-table)))
       '(#f #f #f #f #f #f #f))

(let ((once-wide (string #\λ)))
  (string-set! once-wide 0 #\a)
  (check (list (equal? once-wide "a") (= (hash once-wide 1000003) (hash "a" 1000003))) '(#t #t)))

(check-error (hash 'a 0) 'out-of-range)

(define (circle . elements)
  (set-cdr! (last-pair elements) elements)
  elements)

(define (nested depth innermost)
  (do ((i 0 (+ i 1)) (tree innermost (vector (list tree)))) ((= i depth) tree)))

(define (doubled depth)
  (do ((i 0 (+ i 1)) (tree '() (cons tree tree))) ((= i depth) tree)))

(define (knot)
  (let ((pair (cons #f #f)))
    (set-car! pair pair)
    (set-cdr! pair (vector pair pair))
    pair))

(cond-expand
 (lode (check (equal? (circle 1 2) (circle 1 2 1 2)) #t)
       (check (equal? (circle 1 2) (circle 1 2 1)) #f)
       (check (equal? (knot) (knot)) #t)
       (check (equal? (doubled 200) (doubled 200)) #t)
       (check (equal? (nested 300000 'a) (nested 300000 'a)) #t)
       (check (equal? (nested 300000 'a) (nested 300000 'b)) #f)
       (check (= (hash (circle 1 2) 1000003) (hash (circle 1 2 1 2) 1000003)) #t)
       (check (= (hash (knot) 1000003) (hash (knot) 1000003)) #t))
 (else))

(finish)

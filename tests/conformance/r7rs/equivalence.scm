;;; R7RS 6.1, 6.3 and 6.5: equivalence, booleans and symbols.
(install-r7rs!)
(define-module (r7rs equivalence)
  #:pure
  #:use-module (scheme base)
  #:use-module (support check))

(check (map eqv? (list 'a 2 '() #\a (expt 10 25) 1/3 1e300) (list 'a 2 '() #\a (expt 10 25) 1/3 1e300))
       '(#t #t #t #t #t #t #t))
(check (map eqv? (list 2 0.0 (list 1) #f (string #\a)) (list 2.0 -0.0 (list 1) '() (string #\a)))
       '(#f #f #f #f #f))
(check (let ((f (lambda (x) x))) (list (eq? f f) (eqv? f f) (eq? car car))) '(#t #t #t))
(define (make-counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
(check (eqv? (make-counter) (make-counter)) #f)
(check (equal? (list "a" (vector 1 '(2)) (bytevector 3)) '("a" #(1 (2)) #u8(3))) #t)
(check (list (equal? 2 2.0) (equal? "a" "A") (equal? #(1) #(1 2)) (equal? #u8(1) #(1))) '(#f #f #f #f))

(define (circle . elements)
  (set-cdr! (list-tail elements (- (length elements) 1)) elements)
  elements)
(check (equal? (circle 1 2) (circle 1 2 1 2)) #t)
(check (equal? (circle 1 2) (circle 1 2 1)) #f)
(check (let ((a (vector 1 #f)) (b (vector 1 #f))) (vector-set! a 1 a) (vector-set! b 1 b) (equal? a b))
       #t)

(check (list #true #false (not 0) (not '()) (not #f)) '(#t #f #f #f #t))
(check (map boolean? '(#t #f 0 ())) '(#t #t #f #f))
(check (list (boolean=? #t #t) (boolean=? #f #f #f) (boolean=? #t #t #f)) '(#t #t #f))
(check-error (boolean=? 1 1) 'wrong-type-arg)

(check (map symbol? '(a "a" () #f)) '(#t #f #f #f))
(check (list (symbol=? 'a 'a 'a) (symbol=? 'a 'A) (symbol=? 'a 'a 'b)) '(#t #f #f))
(check-error (symbol=? 'a "a") 'wrong-type-arg)
(check (map symbol->string '(Mixed |two words| |a\x41;\|| ||)) '("Mixed" "two words" "aA|" ""))
(check (eq? (string->symbol "λ x") '|λ x|) #t)
(check (let* ((text (string #\a)) (name (string->symbol text))) (string-set! text 0 #\b) name) 'a)

(finish)

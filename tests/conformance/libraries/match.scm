(use-modules (support check) (ice-9 match) (srfi srfi-9))

(define-syntax-rule (matches? value pattern)
  (match value (pattern #t) (_ #f)))

;; Literals
(check (map (match-lambda (1 'one) (1.5 'float) ("s" 'string) (#\c 'char) (#t 'true) (#f 'false)
                          (() 'null) (#:k 'keyword) ('a 'symbol) ('(a b) 'list) (_ 'other))
            (list 1 1.5 (string #\s) #\c #t #f '() #:k 'a (list 'a 'b) 1.0))
       '(one float string char true false null keyword symbol list other))
(check (matches? (expt 10 30) 1000000000000000000000000000000) #t)

;; Lists and vectors
(check (match '(1 (2 3) . 4) ((a (b c) . d) (list a b c d))) '(1 2 3 4))
(check (matches? '(1 2) (_)) #f)
(check (matches? '(1) (_ _)) #f)
(check (match '#(1 (2)) (#(a (b)) (+ a b))) 3)
(check (matches? '#(1 2) #(_)) #f)
(check (matches? '(1) #(_)) #f)
(check (match '#(1 2 3) (#(a b ...) (list a b))) '(1 (2 3)))
(check (matches? '#() #(a b ...)) #f)

;; A variable that is repeated matches equal things.
(check (matches? '((1) (1)) (a a)) #t)
(check (matches? '(1 2) (a a)) #f)

;; Ellipses
(check (match '(1 2 3) ((a ...) a)) '(1 2 3))
(check (match '(1 2 3) ((a ___) a)) '(1 2 3))
(check (match '((a 1) (b 2)) (((key value) ...) (list key value))) '((a b) (1 2)))
(check (match '((a 1 2) (b)) (((key value ...) ...) value)) '((1 2) ()))
(check (match '(1 2 3 4) ((a b ... c d) (list a b c d))) '(1 (2) 3 4))
(check (matches? '(1) (a ... b c)) #f)
(check (matches? '(1 2 . 3) (a ...)) #f)
(check (matches? '(1 x) ((? number?) ...)) #f)
(check (matches? '() (a ..1)) #f)
(check (match '(1) ((a ..1) a)) '(1))
(check (match '(x (y (z 7))) ((path *** 7) path)) '(x y z))
(check (matches? '(x (y 8)) (_ *** 7)) #f)

;; Operators
(check (match 3 ((and n (? odd?)) n)) 3)
(check (matches? 1 (and)) #t)
(check (matches? 1 (or)) #f)
(check (map (match-lambda ((or ('a n) ('b _ n)) n) (_ #f)) '((a 1) (b 0 2) (c 3))) '(1 2 #f))
(check (map (match-lambda ((or 1 2) 'small) ((not 3) 'large) (_ 'three)) '(1 2 3 4))
       '(small small three large))
(check (match '(1 2) ((? pair? (a b) whole) (list a b whole))) '(1 2 (1 2)))
(check (match '(1 2 3) ((= length n) n)) 3)
(check (match '(2 5) ((low (? (lambda (high) (> high low)))) 'rising) (_ 'falling)) 'rising)
(check (match '(add 1 2 3) (`(add ,first . ,rest) (list first rest))) '(1 (2 3)))
(check (match '(a . #(b 1)) (`(a . #(b ,n)) n)) 1)
(check (matches? '(sub 1) `(add ,_)) #f)
(check (let ((pair (cons 1 2))) (match pair ((_ . (set! store!)) (store! 3))) pair) '(1 . 3))
(check (let ((pair (cons 1 2))) (match pair (((get! fetch) . _) (set-car! pair 5) (fetch)))) 5)

;; Records
(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))
(define-record-type <other> (make-other x) other? (x other-x))
(check (match (make-point 1 2) (($ <other> x) 'other) (($ <point> x y) (list x y))) '(1 2))
(check (match (make-point 1 2) (($ <point> x) x)) 1)
(check (matches? 5 ($ <point>)) #f)

;; Clauses
(check (match 1 (n (=> next) (if (even? n) 'even (next))) (_ 'odd)) 'odd)
(check (match '(b 1) (('a n) 'a) (('b) 'short) (('b n) n) (_ 'none)) 1)
(check (match 5 (('a . _) 'a) (('b . _) 'b) (n n)) 5)
(check (match 1 (n (define twice (* 2 n)) twice)) 2)
(check (let ((calls 0)) (match (begin (set! calls (+ calls 1)) 3) (1 #f) (2 #f) (_ calls))) 1)
(check (catch 'match-error (lambda () (match 5 (() #f))) list)
       '(match-error "match" "no matching pattern" 5))
(check (let loop ((n 1000000)) (match n (0 'done) (_ (loop (- n 1))))) 'done)

;; Hygiene: a failed clause binds nothing, and the expansion's own names are out of reach.
(check (let ((a 'outer)) (match '(1 2) ((a 3) a) (_ a))) 'outer)
(check (let ((subject 1) (fail 2) (head 3) (other 4))
         (match '(b c) (('a 'b) #f) (('b 'c) (list subject fail head other))))
       '(1 2 3 4))
(check (match '(1 2) ((car cdr) (list car cdr))) '(1 2))
(check (match '(1 (2)) ((pair? (null?)) (list pair? null?))) '(1 2))

;; The other forms
(check ((match-lambda* ((a) a) ((a b) (+ a b))) 1 2) 3)
(check (let ((a 1)) (match-let (((a) '(2)) (b a)) (list a b))) '(2 1))
(check (match-let loop (((item . rest) '(1 2 3)) (sum 0))
         (if (null? rest) (+ sum item) (loop rest (+ sum item))))
       6)
(check (match-let* (((a b) '(1 2)) ((c) (list (+ a b)))) c) 3)
(check (match-letrec (((even? odd?) (list (lambda (n) (or (= n 0) (odd? (- n 1))))
                                          (lambda (n) (and (> n 0) (even? (- n 1)))))))
         (even? 10))
       #t)
(check-error (match-let (((a) '(1 2))) a) 'match-error)

(for-each (lambda (form) (check-error (eval form (current-module)) 'syntax-error))
          '((match 1) (match 1 (a)) (match '(1) ((a ... b ...) a)) (match '(1) ((a ... . b) a))))

(cond-expand
  (lode (check (match '(add 1 2 3) (`(add ,@most ,last) (list most last))) '((1 2) 3)))
  (else))

;;; A variable that is repeated around an ellipsis

(check (match '((a b x) (a b y)) (((p ... _) (p ... _)) p) (_ 'no)) '(a b))
(check (match '((a b x) (a c y)) (((p ... _) (p ... _)) p) (_ 'no)) 'no)
(check (match '((a b) (a b c y)) (((p ...) (p ... _)) p) (_ 'no)) 'no)
(check (match '((a b) a b 7) ((p p ..1 last) last) (_ 'no)) 7)
(check (match '(a a a 7) ((p p ... last) last) (_ 'no)) 'no)
(check (match '(k (k 1) (k 2)) ((key (key n) ...) n) (_ 'no)) '(1 2))
(check (match '(k (k 1) (j 2)) ((key (key n) ...) n) (_ 'no)) 'no)
(check (match '(k #(k k)) ((key #(key ...)) key) (_ 'no)) 'k)
(check (match '(k #(k j)) ((key #(key ...)) key) (_ 'no)) 'no)
(check (match '(((a) (b) z) (a c)) ((((p) ... _) p) p) (_ 'no)) 'no)
;; After an open-ended repetition of a compound pattern, the name is free again.
(check (match '(((a 1) (b 2)) ((c 3))) ((((k x) ...) ((j x) ...)) (list k j x))) '((a b) (c) (3)))
(check (match '(#(1 2) #(3)) ((#(x ...) #(x ...)) x)) '(3))
(check (match '((((1)) 2) (((3)) 4)) (((((x) ...) x) ...) x)) '(2 4))
;; A choice or a clause that fails leaves no variable behind.
(check (match '(2 5 5) ((or (1 x _) (2 x x)) x)) 5)
(check (match '(2 5) ((1 x) 'first) ((y x) (list y x))) '(2 5))

;;; Wide forms

(define (named prefix count)
  (map (lambda (n) (symbol-append prefix (string->symbol (number->string n)))) (iota count)))
(define (matcher . clauses)
  (eval `(match-lambda ,@clauses (_ 'no)) (current-module)))

(for-each
 (lambda (count)
   (let* ((names (named 'v count))
          (all (matcher `((,@names) (list ,@names))))
          (with-tail (matcher `((,@names (set! change!) v0 rest ...) (change! 'new) rest)))
          (by-clause (apply matcher (map (lambda (name) `((',name x) (cons ',name x))) names)))
          (by-choice (matcher `((or ,@(map (lambda (name) `(',name x)) names)) x)))
          (data (append (iota count) (list 'old 0 'p 'q))))
     (check (all (iota count)) (iota count))
     (check (map all (list (iota (- count 1)) (iota (+ count 1)) (apply cons* (iota count))))
            '(no no no))
     (check (with-tail data) '(p q))
     (check (list-ref data count) 'new)
     (check (with-tail (append (iota count) '(old 1))) 'no)
     (check (map (lambda (name) (by-clause (list name 1))) names)
            (map (lambda (name) (cons name 1)) names))
     (check (map (lambda (name) (by-choice (list name name))) names) names)
     (check (list (by-clause '(other 1)) (by-choice '(other 1))) '(no no))))
 '(62 63 64 65 300))

(finish)

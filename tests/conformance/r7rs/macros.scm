;;; R7RS 4.3: hygiene and the pattern language.
(install-r7rs!)
(define-module (r7rs macros)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme eval)
  #:use-module (support check))

(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((held a)) (set! a b) (set! b held)))))
(check (let ((held 1) (other 2)) (swap! held other) (list held other)) '(2 1))
(check (let ((let 1) (set! 2)) (swap! let set!) (list let set!)) '(2 1))
(check (let ((x 'outer)) (let-syntax ((get (syntax-rules () ((_) x)))) (let ((x 'inner)) (get))))
       'outer)

;; let-syntax has a body of its own, and its macros do not see each other.
(check (let ((x 1)) (let-syntax () (define x 2) x) x) 1)
(check (let ((f (lambda () 'procedure)))
         (let-syntax ((f (syntax-rules () ((_) 'macro))) (g (syntax-rules () ((_) (f)))))
           (list (f) (g))))
       '(macro procedure))
(check (letrec-syntax ((count (syntax-rules () ((_) 0) ((_ a b ...) (+ 1 (count b ...))))))
         (count x y z))
       3)
(check (let ((x 1)) (letrec-syntax () (define x 2) x) x) 1)

(define-syntax parts
  (syntax-rules ()
    ((_ #(first middle ... last)) '(vector first (middle ...) last))
    ((_ (first middle ... last . tail)) '(list first (middle ...) last tail))
    ((_ "text") 'string)
    ((_ 1) 'one)
    ((_ _) 'other)))
(check (parts #(1 2 3 4)) '(vector 1 (2 3) 4))
(check (parts (1 2)) '(list 1 () 2 ()))
(check (parts (1 2 3 . 4)) '(list 1 (2) 3 4))
(check (list (parts "text") (parts 1) (parts 1.0) (parts (1)) (parts #(1)))
       '(string one other other other))

(define-syntax regroup
  (syntax-rules () ((_ tag (key value ...) ...) '((tag key ...) (value ... key) ... (value ... ...)))))
(check (regroup t (a 1 2) (b) (c 3)) '((t a b c) (1 2 a) (b) (3 c) (1 2 3)))

(define-syntax escaped
  (syntax-rules () ((_) '(... ...)) ((_ x) '(... (x ...)))))
(check (list (escaped) (escaped 1)) '(... (1 ...)))

(define-syntax own-ellipsis
  (syntax-rules etc () ((_ x etc) '((x ...) etc))))
(check (own-ellipsis 1 2) '((1 ...) (2 ...)))

;; A literal takes precedence over the meanings of _ and of the ellipsis.
(define-syntax literal-underscore
  (syntax-rules (_) ((name _) 'underscore) ((name x) 'other)))
(check (list (literal-underscore _) (literal-underscore y)) '(underscore other))
(check (eval '(let-syntax ((dots (syntax-rules ... (...) ((_ x) '(x ...))))) (dots 1))
             (environment '(scheme base)))
       '(1 ...))

(define-syntax arrow?
  (syntax-rules (to) ((_ to) #t) ((_ x) #f)))
(check (list (arrow? to) (let ((to 1)) (arrow? to))) '(#t #f))

(define-syntax define-lister
  (syntax-rules ()
    ((_ name tag) (define-syntax name (syntax-rules () ((_ x (... ...)) (list 'tag x (... ...))))))))
(define-lister tagged here)
(check (tagged 1 2) '(here 1 2))

(define-syntax define-counter
  (syntax-rules ()
    ((_ name start) (begin (define count start) (define (name) (set! count (+ count 1)) count)))))
(define-counter from-ten 10)
(define-counter from-twenty 20)
(check (let* ((a (from-ten)) (b (from-twenty))) (list a b (from-ten))) '(11 21 12))
(check (let () (define count 'mine) (define-counter next 0) (next) count) 'mine)

(define-syntax with-temporaries
  (syntax-rules ()
    ((_ () (name value) ...) (let ((name value) ...) (list name ...)))
    ((_ (x y ...) done ...) (with-temporaries (y ...) done ... (temporary x)))))
(check (with-temporaries (1 2 3)) '(1 2 3))

(check (let ()
         (define-syntax later (syntax-rules () ((_) (defined-below))))
         (define (use) (later))
         (define (defined-below) 'found)
         (use))
       'found)

;; Whether an inner pattern's name is a literal depends on the identifier, not on its spelling.
(check (let-syntax ((outer (syntax-rules ()
                             ((_ given) (let-syntax ((inner (syntax-rules (k)
                                                              ((_ given) 'variable)
                                                              ((_ other) 'literal))))
                                          (inner z))))))
         (outer k))
       'variable)

(define (expand-and-run form) (eval form (environment '(scheme base))))
(check-error (expand-and-run '(let-syntax ((m (syntax-rules () ((_ a) a)))) (m))) 'syntax-error)
(check-error (expand-and-run '(let-syntax ((m (syntax-rules () ((_ a ...) a)))) (m 1))) 'syntax-error)
(check-error (expand-and-run '(let-syntax ((m (syntax-rules () ((_ a a) a)))) (m 1 2))) 'syntax-error)
(check-error (expand-and-run '(let-syntax ((m (syntax-rules () ((_ a) (syntax-error "no" a)))))
                                (lambda () (m 1))))
             'syntax-error)

(finish)

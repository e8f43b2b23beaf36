;;; syntax-rules: patterns, templates and hygiene.
(use-modules (support check))

(define (expand-error form) (catch #t (lambda () (eval form (current-module))) (lambda (key . _) key)))

(define-syntax-rule (swap! a b) (let ((t a)) (set! a b) (set! b t)))
(check (let ((t 1) (let 2)) (swap! t let) (list t let)) '(2 1))
(check (let ((x 'outer)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 'inner)) (m)))) 'outer)
(check (letrec-syntax ((any (syntax-rules () ((_) #f) ((_ e r ...) (let ((t e)) (if t t (any r ...)))))))
         (let ((t 5) (if list)) (any #f t)))
       5)

(define-syntax shape
  (syntax-rules (to)
    ((_ a to b) 'range)
    ((_ #(a ...)) '(vector a ...))
    ((_ 1 "s" _) 'data)
    ((_ (a ... y z . tail)) '((a ...) y z tail))
    ((_ . rest) 'other)))
(check (list (shape 1 to 2) (let ((to 0)) (shape 1 to 2)) (shape #(1 2)) (shape 1 "s" x)
             (shape (1 2 3 4 . 5)) (shape (1)))
       '(range other (vector 1 2) data ((1 2) 3 4 5) other))

(define-syntax-rule (each-with-all a ...) '((a a ...) ...))
(check (each-with-all 1 2) '((1 1 2) (2 1 2)))
(define-syntax-rule (flatten (value ...) ...) '(value ... ...))
(check (flatten (1 2) () (3)) '(1 2 3))
(define-syntax other-ellipsis (syntax-rules ::: () ((_ ... a :::) '(a ::: ...))))
(check (other-ellipsis 0 1 2) '(1 2 0))

(define-syntax-rule (define-lister name) (define-syntax-rule (name a (... ...)) (list a (... ...))))
(define-lister lister)
(check (lister 1 2) '(1 2))

;; What a macro defines for itself at top level is its own, and each use has another.
(define-syntax-rule (define-counter name)
  (begin (define-syntax-rule (name) (step!)) (define (step!) (set! n (+ n 1)) n) (define n 0)))
(define n 'users)
(define-counter a)
(define-counter b)
(check (begin (a) (a) (list (a) (b) n)) '(3 1 users))
(check (let () (define-counter c) (define n 0) (c) (list (c) n)) '(2 0))

(begin
  (define (early) (defined-later))
  (define-syntax-rule (defined-later) 'found))
(check (early) 'found)
(let-syntax ((definer (syntax-rules () ((_ name) (define name 'spliced))))) (definer spliced))
(check spliced 'spliced)

(define-syntax-parameter it (syntax-rules () ((_) 'none)))
(define-syntax-rule (with-it value body)
  (let ((t value)) (syntax-parameterize ((it (syntax-rules () ((_) t)))) body)))
(define-syntax-rule (twice-it) (* 2 (it)))
(check (list (it) (with-it 1 (list (it) (with-it 5 (twice-it))))) '(none (1 10)))

(check (map expand-error
            '((swap! 1) swap! (set! swap! 1)
              (define-syntax m (syntax-rules () ((_ a ...) a)))
              (define-syntax m (syntax-rules () ((_ a) (a ...))))
              (define-syntax m (syntax-rules () ((_ a a) a)))
              (let-syntax ((m (syntax-rules () ((_ a) (syntax-error "no" a))))) (m 1))
              (syntax-parameterize ((swap! (syntax-rules ()))) 1)))
       (make-list 8 'syntax-error))

(finish)

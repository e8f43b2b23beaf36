;;; syntax-case and its companions, and unhygienic macros.
(use-modules (support check))

(define-syntax kind
  (lambda (form)
    (syntax-case form (else)
      ((_ else) #''else)
      ((_ x) (identifier? #'x) #''identifier)
      ((_ (x ...)) (datum->syntax form (length #'(x ...))))
      (_ #''other))))
(check (list (kind else) (let ((else 1)) (kind else)) (kind (a b)) (kind 1)) '(else identifier 2 other))

(define-syntax with-self
  (lambda (form)
    (syntax-case form ()
      ((keyword value body) (with-syntax ((self (datum->syntax #'keyword 'self))) #'(let ((self value)) body))))))
(define-syntax-rule (hides-self body) (with-self 'hidden (list self body)))
(check (with-self 1 (hides-self self)) '(hidden 1))

(define-syntax parallel-set!
  (lambda (form)
    (syntax-case form ()
      ((_ (name value) ...)
       (with-syntax (((t ...) (generate-temporaries #'(name ...))))
         #'(let ((t value) ...) (set! name t) ...))))))
(check (let ((a 1) (b 2)) (parallel-set! (a b) (b a)) (list a b)) '(2 1))

(define-syntax compare
  (lambda (form)
    (syntax-case form ()
      ((_ a) #`(list #,(bound-identifier=? #'a #'car) #,(free-identifier=? #'a #'car)
                     #,(bound-identifier=? #'a #'a))))))
(check (list (compare car) (let ((car 1)) (compare car))) '((#f #t #t) (#f #f #t)))

(check (syntax->datum #`(a #,(+ 1 2) #,@(list 4 5) #(#,6) . #,7)) '(a 3 4 5 #(6) . 7))
(check (syntax->datum #`(1 #`(2 #,(3 #,(+ 2 2))))) '(1 (quasisyntax (2 (unsyntax (3 4))))))
(check (with-syntax (((a ...) '(1 2))) (syntax->datum #`((a #,(+ 1 1)) ...))) '((1 2) (2 2)))
(check (with-ellipsis ::: (syntax-case '(1 2) () ((a :::) (syntax->datum #'(a ::: ...))))) '(1 2 ...))
(check-error (syntax-case '(1) () ((a b) 1)) 'syntax-error)
(check (catch 'syntax-error (lambda () (syntax-violation 'who "why" #'(a b) #'b))
         (lambda (key who message source form subform) (list who message form subform)))
       '(who "why" (a b) b))

(define pair (cons 1 2))
(define-syntax head (identifier-syntax (id (car pair)) ((set! id value) (set-car! pair value))))
(define-syntax add (identifier-syntax +))
(check (begin (set! head 5) (list head (add 1 2) (apply add '(3 4)))) '(5 3 7))

(define-syntax line-of (lambda (form) (assq-ref (syntax-source form) 'line)))
(check (- (line-of) (assq-ref (current-source-location) 'line)) 0)

(define-macro (capturing body) `(let ((it 'captured)) ,body))
(defmacro unless* (test . body) `(if ,test #f (begin ,@body)))
(define-macro (fresh) (list 'quote (gensym)))
(check (list (capturing it) (unless* #f 1 2) (eq? (fresh) (fresh))) '(captured 2 #f))

(eval-when (expand load eval) (define (helper n) (* n n)))
(define-syntax squared (lambda (form) (syntax-case form () ((_ n) (helper (syntax->datum #'n))))))
(check (squared 4) 16)
(check (list (macro? (module-ref (current-module) 'squared))
             (syntax->datum ((macro-transformer (module-ref (current-module) 'unless*)) #'(unless* a b))))
       '(#t (if a #f (begin b))))

(check-error (eval '(let ((x 1)) (let-syntax ((m (lambda (form) x))) (m))) (current-module)) 'syntax-error)
(check-error (eval '(lambda (form) (syntax-case form () ((a) a))) (current-module)) 'syntax-error)

(finish)

;;; the-environment captures variables themselves, and local-eval evaluates among them.
(use-modules (support check) (ice-9 local-eval) (system syntax))

(define (counter start) (let ((step 2)) (values (the-environment) (lambda () start))))
(define-values (environment peek) (counter 10))
(check (local-eval '(+ start step) environment) 12)
(local-eval '(set! start 1) environment)
(check (peek) 1)
(check-values (local-compile '(values start step) environment) 1 2)

(define nested (local-eval '(let ((step 5) (twice (lambda (x) (* 2 x)))) (the-environment)) environment))
(local-eval '(set! start (twice step)) nested)
(check (list (peek) (local-eval 'step environment)) '(10 2))

(check (local-eval 'x (let* ((x 1) (x 2)) (the-environment))) 2)
(check (local-eval '(list if quote) (let ((if 1) (quote 2) (let-syntax 3)) (the-environment))) '(1 2))
(check (local-eval '(later) (let () (define here (the-environment)) (define (later) 7) here)) 7)
(check (local-eval '(+ 1 2) (current-module)) 3)

(define-syntax-rule (own-environment) (let ((x 'macro)) (the-environment)))
(check (local-eval 'x (let ((x 'user)) (own-environment))) 'macro)
(define-syntax-rule (environment-at place) (let ((x 'macro)) (the-environment place)))
(check (local-eval 'x (let ((x 'user)) (environment-at here))) 'user)

(check (syntax->datum (local-eval '#'((b ... a) ...)
                                  (syntax-case #'((1 2 3) (4)) () (((a b ...) ...) (the-environment)))))
       '((2 3 1) (4)))
(check (local-eval '(syntax-case #'(a b) () ((x :::) (length #'(x :::))))
                   (with-ellipsis ::: (the-environment)))
       2)

(check-error (local-eval '(define x 1) environment) 'syntax-error)
(check-error (local-eval '(m) (let-syntax ((m (syntax-rules () ((_) 1)))) (list 1) (the-environment)))
             'syntax-error)
(check-error (local-eval 1 'nowhere) 'wrong-type-arg)

(define-syntax locals
  (lambda (form)
    (syntax-case form ()
      ((keyword) (with-syntax (((name ...) (syntax-locally-bound-identifiers #'keyword)))
                   #'(list (cons 'name name) ...))))))
(check (locals) '())
(check (let* ((x 1) (y 2) (x 3)) (locals)) '((x . 1) (y . 2) (x . 3)))

(finish)

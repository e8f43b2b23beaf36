;;; What a transformer can rely on: constants are syntax, and every keyword has a transformer.
(use-modules (support check) (system syntax))

(check (map syntax? (list #'#f #'1 #'"text" #'#\a #'#:key #'())) '(#t #t #t #t #t #f))
(check (syntax->datum #'(#f 1 #("text"))) '(#f 1 #("text")))
(check (syntax-case #'(#f 1) () ((#f 1) 'matched)) 'matched)

(define-syntax whenever (macro-transformer (module-ref the-root-module 'when)))
(define-syntax name (macro-transformer (module-ref the-root-module 'define)))
(define-syntax rule (macro-binding (module-ref the-root-module 'define-syntax-rule)))
(check (let ((when list)) (whenever #t (when 1 2))) '(1 2))
(check (let () (name (twice x) (* 2 x)) (rule (four) (twice 2)) (four)) 4)

(define-syntax-parameter it (syntax-rules ()))
(define-syntax kinds
  (lambda (form)
    (define (kind resolve?)
      (call-with-values (lambda () (syntax-local-binding #'it #:resolve-syntax-parameters? resolve?))
        (lambda (kind value) kind)))
    #`'#,(datum->syntax form (map kind '(#t #f)))))
(check (kinds) '(macro syntax-parameter))

;; while binds break and continue for the macros in its body too.
(define-macro (leave-at n) `(when (= i ,n) (break i)))
(define-macro (skip-odd) '(when (odd? i) (continue)))
(check-output (let ((i 0)) (display (while #t (set! i (+ i 1)) (leave-at 5) (skip-odd) (display i))))
              "245")

(finish)

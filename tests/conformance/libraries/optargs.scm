(use-modules (support check) (ice-9 optargs))

(define (optional . rest)
  (let-optional rest (a (b 'default)) (list a b rest)))

(check (list (optional) (optional 1) (optional 1 2 3)) '((#f default ()) (1 default ()) (1 2 (3))))
(check (let ((rest '(1))) (let-optional* rest (a (b (+ a 1))) (list a b))) '(1 2))

(define (keywords others? . rest)
  (let ((a 'outer))
    (let-keywords rest others? (a (b a)) (list a b))))

(check (keywords #f) '(#f outer))
(check (keywords #f #:b 2 #:a 1 #:a 3) '(3 2))
(check (keywords #t #:z 0 #:a 1) '(1 outer))
(check-error (let-keywords '(#:z 0) #f (a) a) 'keyword-argument-error)
(check-error (keywords #f #:a) 'keyword-argument-error)
(check-error (keywords #f #:a 1 7) 'keyword-argument-error)
(check (let-keywords* '(#:a 1) #f (a (b (+ a 1))) (list a b)) '(1 2))

(defmacro* scaled (n #:key (by 2)) `(* ,n ,by))
(check (list (scaled 3) (scaled 3 #:by 5)) '(6 15))

(define exporter (make-fresh-user-module))
(eval '(use-modules (ice-9 optargs)) exporter)
(eval '(define*-public (greet #:optional (name "you")) name) exporter)
(eval '(defmacro*-public nothing (#:optional x) x) exporter)
(check ((module-ref (module-public-interface exporter) 'greet)) "you")
(check (macro? (module-ref (module-public-interface exporter) 'nothing)) #t)

(finish)

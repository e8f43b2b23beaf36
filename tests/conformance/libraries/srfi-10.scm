(use-modules (support check) (srfi srfi-10))

(define (read-text text) (call-with-input-string text read))
(define-reader-ctor 'sum +)
(define-reader-ctor 'twice (lambda (item) (list item item)))

(check (read-text "#,(sum 1 2 3)") 6)
(check (read-text "(a #,(twice #,(sum 1 1)))") '(a (2 2)))
(check-error (read-text "#,(unknown 1)") 'misc-error)
(check-error (read-text "#,sum") 'misc-error)
(check-error (read-text "#,(sum . 1)") 'misc-error)
(check-error (define-reader-ctor "sum" +) 'wrong-type-arg)
(check (cond-expand (srfi-10 #t) (else #f)) #t)

(finish)

;;; R7RS 6.11 and guard.
(install-r7rs!)
(define-module (r7rs exceptions)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme file)
  #:use-module (scheme read)
  #:use-module (support check))

(define-syntax raised (syntax-rules () ((_ expression) (guard (e (#t e)) expression 'nothing))))

(check (raised (raise 42)) 42)
(check (with-exception-handler (lambda (e) (* e 2)) (lambda () (+ 1 (raise-continuable 10)))) 21)
(check-values (with-exception-handler (lambda (e) (values e e)) (lambda () (raise-continuable 1))) 1 1)
(check (call/cc (lambda (k) (with-exception-handler (lambda (e) (k (list e))) (lambda () (raise 'x)))))
       '(x))
(check (error-object? (raised (with-exception-handler list (lambda () (raise 'returns))))) #t)

;; A handler runs where the exception was raised, but with the outer handler current.
(check (let ((p (make-parameter 'outer)))
         (with-exception-handler (lambda (e) (p))
           (lambda () (parameterize ((p 'inner)) (raise-continuable 0)))))
       'inner)
(check (with-exception-handler (lambda (e) (list 'outer e))
         (lambda ()
           (with-exception-handler (lambda (e) (raise-continuable (list 'inner e)))
             (lambda () (raise-continuable 0)))))
       '(outer (inner 0)))
(check (with-exception-handler (lambda (e) (guard (inner (#t (list inner e))) (raise 'nested)))
         (lambda () (raise-continuable 0)))
       '(nested 0))

(define (parts e) (list (error-object? e) (error-object-message e) (error-object-irritants e)))
(check (parts (raised (error "bad ~a" 1 "two"))) '(#t "bad ~a" (1 "two")))
(check (parts (raised (error "alone"))) '(#t "alone" ()))
(check (map error-object? (list 1 "text" (raised (car 1)))) '(#f #f #t))
(check (let ((e (raised (/ 1 0))))
         (list (string? (error-object-message e)) (list? (error-object-irritants e))))
       '(#t #t))
(check-error (error-object-message 'symbol) 'wrong-type-arg)

(define samples
  (list (raised (open-input-file "no such file")) (raised (read (open-input-string ")")))
        (raised (error "plain")) 'symbol))
(check (map file-error? samples) '(#t #f #f #f))
(check (map read-error? samples) '(#f #t #f #f))

(check (guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((a . 1)))) 1)
(check (guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise '((b . 2)))) '(b . 2))
(check (guard (e ((string? e) 'string) (else 'other)) (raise 1)) 'other)
(check (guard (e ((number? e) 'outer)) (guard (e ((string? e) 'inner)) (raise 1))) 'outer)
(check-values (guard (e (#f 0)) (define x 1) (values x 2)) 1 2)
(check-values (guard (e (#t (values e 2))) (raise 1)) 1 2)
;; As in Guile, a clause's test runs where the exception was raised, and its body outside.
(check (let ((p (make-parameter 'outer)))
         (guard (e ((p) => (lambda (seen) (list seen (p))))) (parameterize ((p 'inner)) (raise 0))))
       '(inner outer))
;; With no clause for it, the exception is raised again where it began, and may be continued.
(check (with-exception-handler (lambda (e) 10)
         (lambda () (guard (e ((string? e) 0)) (+ 1 (raise-continuable 'x)))))
       11)
(check (let ((notes '()))
         (define (noter note) (lambda () (set! notes (cons note notes)) #f))
         (guard (e (#t (reverse notes)))
           (guard (e (((noter 'test)) 'taken))
             (dynamic-wind (noter 'in) (lambda () (raise 0)) (noter 'out)))))
       '(in test out))

(finish)

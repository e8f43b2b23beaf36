(use-modules (support check))

(check (cond-expand ((and srfi-0 srfi-23 srfi-30 srfi-46 srfi-55 srfi-61 srfi-62 srfi-87) #t)) #t)
(check (+ 1 #| a #| nested |# comment |# #;(ignored) 2) 3)
(check (let-syntax ((last (syntax-rules ::: () ((_ before ::: final) 'final)))) (last a b c)) 'c)
(check (cond ((values 1 2) > => list) ((values 1 2) < => +)) 3)
(check (case 2 ((1) => list) (else => -)) -2)
(check-error (error "reason" 1) 'misc-error)

;;; Any other is a feature once it is imported.
(define (feature-in? module number)
  (eval `(cond-expand (,(string->symbol (simple-format #f "srfi-~a" number)) #t) (else #f)) module))
(for-each (lambda (number)
            (let ((module (make-fresh-user-module)))
              (check (list number (feature-in? module number)) (list number #f))
              (eval `(require-extension (srfi ,number)) module)
              (check (list number (feature-in? module number)) (list number #t))))
          '(1 2 8 9 11 17 18 19 26 27 28 31 34 35 37 38 41 42 43 45 60 64 67 69 71 98 111 171))

(finish)

(use-modules (support check) (system vm frame) (system vm vm))

(define (depth n) (if (zero? n) 0 (+ 1 (depth (- n 1)))))
(define (limited words n handler) (call-with-stack-overflow-handler words (lambda () (depth n)) handler))
(define (refuse) (throw 'too-deep))

(check (limited 10000 100 refuse) 100)
(check-error (limited 10000 100000 refuse) 'too-deep)
(check (depth 100000) 100000)
(check (let* ((calls 0)
              (result (limited 1000 100000 (lambda () (set! calls (+ calls 1)) 100000))))
         (list result (< 1 calls 20)))
       '(100000 #t))

;;; A limit still holds after its handler has been escaped from, and an inner one cannot pass it.
(check (call-with-stack-overflow-handler 1000
         (lambda () (map (lambda (n) (catch 'too-deep (lambda () (depth n)) list)) '(9000 5 9000)))
         refuse)
       '((too-deep) 5 (too-deep)))
(check-error (call-with-stack-overflow-handler 5000
               (lambda () (limited 1000 100000 (const 1000000)))
               refuse)
             'too-deep)

(check-error (limited 0 1 refuse) 'out-of-range)
(check-error (limited 1.5 1 refuse) 'wrong-type-arg)
(check-error (limited 1000 100000 (const 'more)) 'wrong-type-arg)

(define (own-call word) (list (frame-call-representation (stack-ref (make-stack #t) 1))))
(check (call-with-vm own-call 'here) '((own-call here)))

(finish)

;;; Which handlers an exception reaches: from a resumed continuation, and from inside a handler.
(use-modules (support check))

(define (suspended thunk)
  (call-with-prompt 'pause thunk (lambda (resume) resume)))
(define (pause) (abort-to-prompt 'pause))
(define (raise-continuably value) (raise-exception value #:continuable? #t))

;; A delimited continuation keeps its own handlers, and takes the others from where it is resumed.
(define (pause-then-throw key)
  (suspended (lambda () (catch 'own (lambda () (pause) (throw key)) (const 'own-handler)))))
(check ((pause-then-throw 'own)) 'own-handler)
(check (let ((resume (pause-then-throw 'other))) (catch 'other resume (const 'resumer))) 'resumer)
(check (let ((resume (catch 'other (lambda () (pause-then-throw 'other)) (const 'maker))))
         (catch 'other resume (const 'resumer)))
       'resumer)
(check (let ((resume (suspended
                      (lambda ()
                        (with-exception-handler (lambda (value) (raise-continuably (+ value 1)))
                          (lambda () (pause) (raise-continuably 1)))))))
         (list (with-exception-handler - resume) (with-exception-handler list resume)))
       '(-2 (2)))

;; A running handler is out of reach, with all that lie inside it.
(check (with-exception-handler (lambda (value) (list 'outer value))
         (lambda ()
           (with-exception-handler (lambda (value) (raise-continuably 'second))
             (lambda ()
               (with-exception-handler (const 'inner)
                 (lambda () (raise-continuably 'first))
                 #:unwind? #t #:unwind-for-type 'no-such-key)))))
       '(outer second))
(check (catch 'key
         (lambda ()
           (with-exception-handler (lambda (value) (throw 'key))
             (lambda () (catch 'key (lambda () (raise-continuably 1)) (const 'inner)))))
         (const 'outer))
       'outer)

;; A throw handler's own throw starts again from the innermost catch.
(check (with-throw-handler 'first
         (lambda () (catch 'second (lambda () (throw 'first)) (const 'inner)))
         (lambda _ (throw 'second)))
       'inner)
(check (let ((calls 0))
         (catch 'key
           (lambda ()
             (with-throw-handler 'key
               (lambda () (throw 'key 1))
               (lambda (key value) (set! calls (+ calls 1)) (throw 'key (+ value 1)))))
           (lambda (key value) (list calls value))))
       '(1 2))

(check (catch 'far
         (lambda ()
           (let nest ((depth 1000))
             (if (zero? depth) (throw 'far) (catch 'near (lambda () (nest (- depth 1))) list))))
         list)
       '(far))
(check-error (catch #t noop 'not-a-procedure) 'wrong-type-arg)

(finish)

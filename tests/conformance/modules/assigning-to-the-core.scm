;;; A program that assigns to a name of the core changes its own code, and not lode's.
(use-modules (support check) (ice-9 q))

(define (first-of pair) (car pair))
(define (queued) (let ((queue (make-q))) (enq! queue 'a) (q-front queue)))
(check (list (first-of '(1)) (queued) (map - '(1 2))) '(1 a (-1 -2)))

(set! car (lambda (pair) 'mine))
(check (first-of '(1)) 'mine)
(check (eval '(car '(1)) (make-fresh-user-module)) 'mine)
(check (queued) 'a)
(check (map - '(1 2)) '(-1 -2))

;; A library that is loaded afterwards, and the code that lode's macros insert.
(set! reverse 5)
(set! append 5)
(use-modules (srfi srfi-1))
(check (take-while even? '(2 4 5)) '(2 4))
(check `(,@(list 1) 2) '(1 2))

;; One that nothing has used yet.
(module-define! the-root-module 'record-type-parents 'mine)
(check record-type-parents 'mine)
(module-define! the-root-module 'make-exception-from-throw 'mine)
(check (with-exception-handler exception-kind (lambda () (throw 'key)) #:unwind? #t) 'key)

;; Settings are shared.
(define announced '())
(set! %load-hook (lambda (file) (set! announced (cons file announced))))
(use-modules (ice-9 receive))
(check (map basename announced) '("receive.scm"))

(define (replace-load! procedure) (set! load procedure))
(replace-load! (lambda (file) (list 'loading file)))
(check (load "a.scm") '(loading "a.scm"))

(finish)

;;; A procedure that is running sees an assignment or a redefinition at its next use.
(use-modules (support check) (support scratch))

(define (after-change original replacement use)
  "Give `f' the value of ORIGINAL, and from inside a procedure that of REPLACEMENT.  Then do USE."
  (fresh-eval `(define f ,original)
              `(define (main x y) (set! f ,replacement) ,use)
              '(main 3 8)))

;; Each place where the value of a call can go.
(check (after-change '< '> '(if (f x y) 'less 'more)) 'more)
(check (after-change '< '> '(if (not (f x y)) 'more 'less)) 'more)
(check (after-change '< '+ '(f x y)) 11)
(check (after-change '< '+ '(list (f x y))) '(11))
(check (after-change '< '+ '(or (f y x) 'none)) 11)
(check (after-change '< '(const #f) '(list (or (f x y) 'none))) '(none))
(check (after-change '+ 'values '(call-with-values (lambda () (f x y)) list)) '(3 8))
(check (after-change '+ '(lambda (a b) (throw 'called)) '(catch 'called (lambda () (f x y) 1) list))
       '(called))

;; Each way in which an instruction holds its operands.
(check (after-change '+ 'list '(f 1 x)) '(1 3))
(check (after-change '+ 'list '(f x 1 y 2.5 (* x y))) '(3 1 8 2.5 24))
(check (after-change 'eq? 'list '(f 'a x)) '(a 3))
(check (after-change '1+ 'list '(f x)) '(3))
(check (after-change 'caddr 'list '(f x)) '(3))
(check (after-change 'symbol? 'list '(f x)) '(3))
(check (after-change 'vector-set! 'list '(f x 0 y)) '(3 0 8))
(check (after-change 'string-append 'list '(cons (f x "and" y) 'end)) '((3 "and" 8) . end))
(check (after-change 'list '(const 'none) '(f)) 'none)
(check (after-change 'not 'list '(f (< x y))) '(#t))
(check (after-change 'not 'list '(f (and x y))) '(8))
(check (after-change 'not 'identity '(if (not (f (f (f (pair? x))))) 'no 'yes)) 'no)

;; A loop repeats its first test at its bottom.
(check (fresh-eval '(define done? >)
                   '(let loop ((i 0))
                      (if (done? i 100) i (begin (when (= i 5) (set! done? <)) (loop (+ i 1))))))
       6)

;; The call that takes the place of an instruction is still a tail call.
(check (fresh-eval '(define step +)
                   '(define (run n) (set! step (lambda (n _) (if (zero? n) 'done (run (- n 1))))) (step n 0))
                   '(run 1000))
       'done)

(check (fresh-eval '(use-modules (srfi srfi-9))
                   '(define-record-type point (make x) point? (x get put!))
                   '(define (main)
                      (let ((old (make 1)))
                        (primitive-eval '(define-record-type point (make x) point? (w w) (x get put!)))
                        (let ((new (make 2)))
                          (put! new (+ (get new) 1))
                          (list (point? old) (point? new) (get new) (w new)))))
                   '(main))
       '(#f #t 3 #f))

;; A definition that hides an import, be it an instruction, a call or a reference.
(check (fresh-eval '(define (main)
                      (let loop ((round 0) (seen '()))
                        (let ((seen (cons (list (car '(1)) (identity 2) (procedure? cadr)) seen)))
                          (primitive-eval '(begin (define (car x) 'a) (define (identity x) 'b) (define cadr 0)))
                          (if (zero? round) (loop 1 seen) seen))))
                   '(main))
       '((a b #f) (1 2 #t)))

;; A continuation that was captured before the change.
(check (fresh-eval '(define f +)
                   '(define k (call-with-prompt 'tag (lambda () (let ((x (abort-to-prompt 'tag))) (f x 2))) identity))
                   '(set! f *)
                   '(k 5))
       10)

;; The instruction that makes the change is itself changed.
(check (fresh-eval '(define put! module-set!)
                   '(define (main) (list (put! (current-module) 'put! list) (put! 1 2 3)))
                   '(cadr (main)))
       '(1 2 3))

(check (fresh-eval '(define receiver call-with-values)
                   '(define (main) (set! receiver (const 'other)) (receiver list (lambda (x) x)))
                   '(main))
       'other)

(finish)

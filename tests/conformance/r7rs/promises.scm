;;; R7RS 4.2.5: delayed evaluation.
(install-r7rs!)
(define-module (r7rs promises)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme lazy)
  #:use-module (support check))

(check (let* ((runs 0) (p (delay (begin (set! runs (+ runs 1)) 'value))) (before runs))
         (force p)
         (list before (force p) runs))
       '(0 value 1))
(check (list (promise? (delay 1)) (promise? (make-promise 1)) (promise? (lambda () 1))) '(#t #t #f))
(check (let ((p (delay 1))) (list (eq? p (make-promise p)) (force (make-promise 2)))) '(#t 2))
(check (promise? (force (delay (delay 1)))) #t)
(check (force 'plain) 'plain)

(define (countdown n) (delay-force (if (zero? n) (delay 'done) (countdown (- n 1)))))
(check (force (countdown 300000)) 'done)
(check (let* ((runs 0) (inner (delay (begin (set! runs (+ runs 1)) runs)))
              (middle (delay-force inner)) (outer (delay-force middle)) (other (delay-force inner)))
         (force outer)
         (list (force inner) (force middle) (force other) runs))
       '(1 1 1 1))

;; When a promise forces itself, the first value to be finished stands.
(check (letrec ((first? #t) (p (delay (if first? (begin (set! first? #f) (force p) 'outer) 'inner))))
         (force p))
       'inner)
(check (let* ((tries 0) (p (delay (begin (set! tries (+ tries 1)) (if (= tries 1) (raise 0) tries)))))
         (guard (e (#t (force p))) (force p)))
       2)
(check (let* ((where (make-parameter 'made)) (p (delay (where))))
         (parameterize ((where 'forced)) (force p)))
       'forced)

(finish)

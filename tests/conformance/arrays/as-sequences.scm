;;; Arrays of rank 1 where a vector is usual.
(use-modules (support check))

(define (every-other vector) (make-shared-array vector (lambda (i) (list (* 2 i))) 2))

(check (list (sort #f64(2 -1) <) (stable-sort #1@1(2 1) <) (sorted? #s16(-1 1) <))
       '(#f64(-1 2) #1@1(1 2) #t))
(check (let ((whole (s8vector 3 2 -1))) (sort! (every-other whole) <) whole) #s8(-1 2 3))
(check-error (sort #2((1)) <) 'wrong-type-arg)

(check (equal? "ac" (every-other "abc")) #t)

(check (let ((whole (f64vector 9 9 9)))
         (random:hollow-sphere! (every-other whole))
         (list (f64vector-ref whole 1)
               (< 0.999 (+ (expt (f64vector-ref whole 0) 2) (expt (f64vector-ref whole 2) 2)) 1.001)))
       '(9.0 #t))
(check-error (random:normal-vector! (u8vector 1)) 'wrong-type-arg)

(check (cond-expand ((and srfi-4 srfi-105) #t) (else #f)) #t)

(finish)

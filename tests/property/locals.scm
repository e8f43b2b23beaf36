;;; Prints REPL input: random programs that fail somewhere, each followed by ,locals.  The variable
;;; vN always holds N there.  A line `program COUNT' first says how many variables the failing
;;; procedure itself has bound.
(define state (seed->random-state 15))
(define last-number 0)
(define own-count 0)

(define (with-variable procedure)
  (set! last-number (+ last-number 1))
  (set! own-count (+ own-count 1))
  (procedure (symbol-append 'v (string->symbol (number->string last-number))) last-number))

(define (in-new-procedure thunk)
  (set! own-count 0)
  (thunk))

(define (expression depth scope)
  (define (inside . names) (expression (- depth 1) (append names scope)))
  (define (changed) (if (null? scope) 0 `(+ ,(list-ref scope (random (length scope) state)) 0.5)))
  (if (zero? depth)
      (case (random 4 state)
        ((0) `(car ,(changed)))
        ((1) `(if (< ,(changed) 'x) 1 2))
        ((2) `(list unbound ,@scope))
        (else `(error "failed" ,@scope)))
      (case (random 13 state)
        ((0) (with-variable (lambda (v n) `(let ((,v (same ,n))) ,(inside v)))))
        ((1) (with-variable (lambda (v n) `(let ((,v ,n)) ,(inside v)))))
        ((2) (with-variable (lambda (v n) `(let ((,v 0)) (set! ,v ,n) ,(inside v)))))
        ((3) (with-variable
              (lambda (v n) `(call-with-values (lambda () (same ,n)) (lambda (,v) ,(inside v))))))
        ((4) (with-variable
              (lambda (v n)
                (with-variable
                 (lambda (w m)
                   `(let loop ((,v (same ,n)) (,w (same ,m)))
                      (if (< ,v 0) ,w (loop (- ,v) ,(inside v w)))))))))
        ((5) (in-new-procedure
              (lambda () (with-variable (lambda (v n) `((same (lambda (,v) ,(inside v))) ,n))))))
        ((6) (in-new-procedure
              (lambda ()
                (with-variable (lambda (v n) `((same (lambda* (#:optional (,v ,n)) ,(inside v)))))))))
        ((7) `(three ,(changed) ,(changed) ,(inside)))
        ((8) `(three ,(changed) ,(inside) ,(changed)))
        ((9) `(if (same #f) (three ,(changed) 2 3) ,(inside)))
        ((10) `(or (pair? ,(inside)) 1))
        ((11) `(if (not (null? ,(inside))) 1 2))
        (else `(begin ,(inside) ,(changed))))))

(write '(begin (define (same x) x) (define (three a b c) a) (define (other) 1)))
(do ((count 0 (+ count 1))) ((= count 300))
  (newline)
  ;; The later ones run with probes.
  (when (= count 200) (display ",break other\n"))
  (let ((program (in-new-procedure (lambda () (expression (random 9 state) '())))))
    (simple-format #t "~s~%((same (lambda () ~s)))~%,locals~%~s"
                   `(display ,(simple-format #f "program ~a~%" own-count)) program
                   '(display "end\n"))))

;;; A primitive that becomes an instruction gives what calling it gives, for every kind of operand.
(use-modules (support check) (rnrs arithmetic fixnums) (rnrs arithmetic flonums))

(define samples
  (list 0 1 -1 7 -7 8191 8192 most-positive-fixnum most-negative-fixnum (expt 2 70) 1/2 0.0 -0.0 2.5
        1e300 1e-300 +inf.0 +nan.0 1+2i #\a #\b "ab" "λ" 'a '() #f '(1) '((1 2) 3 4 5) (vector 1 2)))

(define (outcome thunk) (catch #t thunk (lambda (key . details) key)))

(define (disagreements name shapes)
  "Return the calls of NAME, one for each of SHAPES and the samples, that differ when open-coded."
  (let ((procedure (eval name (current-module))))
    (apply append
           (map (lambda (shape)
                  (let ((inline (eval `(lambda (a b) (,name ,@shape)) (current-module)))
                        (operands (eval `(lambda (a b) (list ,@shape)) (current-module))))
                    (filter (lambda (pair)
                              (not (equal? (outcome (lambda () (apply inline pair)))
                                           (outcome (lambda () (apply procedure (apply operands pair)))))))
                            (apply append (map (lambda (a) (map (lambda (b) (list a b)) samples))
                                               samples)))))
                shapes))))

(for-each (lambda (name)
            (check (cons name (disagreements name '((a b) (a 1) (1 a) (a -8192) (a 0.5) (a b 3))))
                   (list name)))
          '(+ - * / = < > <= >= logand logior logxor
              fx+ fx- fx* fl+ fl- fl* fl/ fl=? fl<? fl>? fl<=? fl>=?))
(for-each (lambda (name)
            (check (cons name (disagreements name '((a b) (a 1) ('a a) (a 2.5)))) (list name)))
          '(quotient remainder modulo eqv? equal? char=? cons vector-ref string-ref))
(check (disagreements 'ash '((a 0) (a 1) (a -1) (a 61) (a 62) (a -61) (a -70) (a (if b 3 -3)))) '())
(for-each (lambda (name) (check (cons name (disagreements name '((a)))) (list name)))
          '(not null? pair? char? zero? even? odd? symbol? string? vector? eof-object? 1+ 1- car cdr
                caar cadr cdar cddr caddr cdddr cadar cadddr vector-length string-length
                char->integer))

(finish)

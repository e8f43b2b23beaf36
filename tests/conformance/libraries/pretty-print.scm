(use-modules (support check) (ice-9 pretty-print))

(define (lines . texts)
  (string-join texts "\n" 'suffix))

(check-output (pretty-print '(a 'b `(c ,d ,@e) #(1) "s" (f . g)))
              "(a 'b `(c ,d ,@e) #(1) \"s\" (f . g))\n")
(check-output (pretty-print '(define (f x) (cond ((zero? x) #t) ((negative? x) (- x))
                                                 (else (if (= x 1) 2 (* x x x))))))
              (lines "(define (f x)"
                     "  (cond ((zero? x) #t)"
                     "        ((negative? x) (- x))"
                     "        (else (if (= x 1) 2 (* x x x)))))"))
(check-output (pretty-print '(let loop ((one 1) (two 2))
                               (if one (display two) (begin one two three)))
                            #:width 22)
              (lines "(let loop ((one 1)"
                     "           (two 2))"
                     "  (if one"
                     "    (display two)"
                     "    (begin"
                     "      one"
                     "      two"
                     "      three)))"))
(check-output (pretty-print '#((1 2) (3 . 4)) #:max-expr-width 10) (lines "#((1 2)" "  (3 . 4))"))
(check-output (pretty-print '(list "one" #\2) #:display? #t #:width 12 #:per-line-prefix "; ")
              (lines "; (list one" ";       2)"))
(check (call-with-output-string (lambda (port) (pretty-print 1 port) (pretty-print 2 #:port port)))
       "1\n2\n")

(define (truncated object . options)
  (call-with-output-string
    (lambda (port)
      (set-port-encoding! port "UTF-8")
      (apply truncated-print object port options))))

(check (map (lambda (width) (truncated '(a b #(c d e) f . g) #:width width)) '(1 10 13 16 20))
       '("#" "(a b . #)" "(a b # f . g)" "(a b #(c …) . #)" "(a b #(c d e) f . g)"))
(check (truncated (iota 100) #:width 12) "(0 1 2 3 …)")
(check (truncated "The quick brown fox" #:width 10) "\"The qui…\"")
(check (truncated "text" #:display? #t) "text")
(check (truncated #vu8(1 2 3 4 5) #:width 11) "#vu8(1 2 …)")
(check (truncated '((aaa bbb ccc) (ddd eee fff) (g h)) #:width 22 #:breadth-first? #t)
       "((# …) (# …) (g h))")

(cond-expand
  (lode (let ((ring (list 1 2)))
          (set-cdr! (cdr ring) ring)
          (check (truncated ring #:width 11) "(1 2 1 . #)")
          (check-output (pretty-print ring) (lines (object->string ring)))))
  (else))

(check-output (truncated-print (make-bitvector 40 #t) #:width 6) "#*111…")

(finish)

(use-modules (support check) (ice-9 pretty-print) ((scheme write) #:prefix r7rs:))

(define (datum text) (call-with-input-string text read))

;; Each is written as it was read, and as the same text from a compiled file.
(define-syntax-rule (check-literals (literal text) ...)
  (begin (check (list (object->string literal) (object->string (datum text))) (list text text)) ...))

(check-literals
 (#0(a) "#0(a)") (#0f64(1) "#0f64(1.0)") (#@-2(a b) "#1@-2(a b)") (#u8@1(1) "#1u8@1(1)")
 (#2((a "b") (#\c (d))) "#2((a \"b\") (#\\c (d)))") (#2u32@2@0((1) (2)) "#2u32@2@0((1) (2))")
 (#3(((1 2) (3 4)) ((5 6) (7 8))) "#3(((1 2) (3 4)) ((5 6) (7 8)))") (#3(((1))) "#3(((1)))")
 (#2a((#\a #\λ)) "#2a((#\\a #\\λ))") (#2b((#t #f)) "#2b((#t #f))") (#2vu8((1)) "#2vu8((1))")
 (#2:0:0() "#2()") (#2:0:2() "#2:0:2()") (#3(() ()) "#3(() ())") (#3:2:0:2(() ()) "#3:2:0:2(() ())")
 (#2@1:0@2:3() "#2@1:0@2:3()") (#1(a) "#(a)") (#1a(#\a) "\"a\"") (#1b(#t) "#*1")
 (#vu8(255) "#vu8(255)") (#u8(255) "#u8(255)") (#s8(-1) "#s8(-1)") (#f32(.5) "#f32(0.5)")
 (#s64(-9223372036854775808) "#s64(-9223372036854775808)") (#c32(1 +i) "#c32(1.0+0.0i 0.0+1.0i)"))

(for-each (lambda (text) (check-error (datum text) 'read-error))
          '("#0()" "#0(1 2)" "#2(1)" "#2((1) (2 3))" "#2:1:3((1 2))" "#2@1((1))" "#1:-1()" "#1:()"
            "#2x((1))" "#u7(1)" "#s8(128)" "#f64(a)" "#1a(1)" "#1(a . b)" "#1(. b)" "#2 ((1))" "#f3"
            "#2((1)" "#@" "#1025()" "#1@99999999999999999999(a)" "#1@1-1(a)" "#0=#2(#0#)"))

(check-output (display #2(("a" #\b))) "#2((a b))")
(check-output (write (make-shared-array "abc" list 2)) "#1a(#\\a #\\b)")
(check (syntax->datum (call-with-input-string "#2(((a) \"b\"))" read-syntax)) #2(((a) "b")))

(define circle '#0=#2((a #0#)))
(check (eq? circle (array-ref circle 0 1)) #t)
(check-output (write circle) "#2((a #0#))")
(check-output (r7rs:write (list circle #vu8(1) #s8(1))) "(#0=#2((a #0#)) #u8(1) #s8(1))")

;; A view that a macro makes is a view in the compiled file too.
(define-macro (row-and-whole)
  (let ((whole (list->array 2 '((1 2) (3 4)))))
    `',(cons (array-slice whole 1) whole)))
(check (let ((both (row-and-whole)))
         (list (car both) (shared-array-offset (car both))
               (eq? (shared-array-root (car both)) (shared-array-root (cdr both)))))
       '(#(3 4) 2 #t))

(define (truncated object)
  (call-with-output-string
   (lambda (port) (set-port-encoding! port "ASCII") (truncated-print object port #:width 18))))
(check (map truncated (list (make-s16vector 20 -1) (make-array (iota 20)) (make-array 0 9 2)))
       '("#s16(-1 -1 -1 ...)" "#0((0 1 2 3 ...))" "#2((0 0) # # ...)"))

(finish)

;;; R7RS 2, 6.13 and 7.1: the external representations.
(install-r7rs!)
(define-module (r7rs read-and-write)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme read)
  #:use-module (scheme write)
  #:use-module (support check))

(define (parse text) (read (open-input-string text)))
(define (printed print object)
  (let ((port (open-output-string))) (print object port) (get-output-string port)))
(define (rejected? text) (guard (e (#t (read-error? e))) (parse text) #f))

(check (map parse '("#true" "#false" "(1 . (2 . ()))" "#(a #u8(1 #xff))" "'a" "`(,a ,@b)"))
       '(#t #f (1 2) #(a #u8(1 255)) (quote a) (quasiquote ((unquote a) (unquote-splicing b)))))
(check (map parse '("; line\na" "#| a #| b |# c |# d" "#;(a b) c" "(a #; #; b c d)" "(a . #;b c)" "(a . b #;c)"))
       '(a d c (a d) (a . c) (a . b)))
(check (map (lambda (text) (eof-object? (parse text))) '("" " ; only" "#;a")) '(#t #t #t))
(check (map (lambda (text) (symbol->string (parse text)))
            '("+" "..." "->x" "+.a" "-" "a.b" "|a b|" "|\\x3bb;\\t|" "Abc" "#!fold-case Abc"
              "#!fold-case #!no-fold-case Abc"))
       '("+" "..." "->x" "+.a" "-" "a.b" "a b" "λ\t" "Abc" "abc" "Abc"))
(check (parse "#!fold-case #\\NewLine") #\newline)
(check (let ((port (open-input-string "#!fold-case A B"))) (read port) (read port)) 'b)
(check (parse "(a|b c|d)") '(a |b c| d))
(check (map parse '("\"a\\x41;b\"" "\"a\\  \n  b\"" "\"a\\\n\n b\"")) '("aAb" "ab" "a\n b"))
(check (let ((port (open-input-string "(a) b"))) (read port) (read-char port)) #\space)

(check (let ((x (parse "#0=(a . #0#)"))) (list (car x) (eq? x (cdr x)))) '(a #t))
(check (let ((x (parse "(#1=(a) #1# #2=#(#2#))")))
         (list (eq? (car x) (cadr x)) (eq? (list-ref x 2) (vector-ref (list-ref x 2) 0))))
       '(#t #t))
(check (map rejected? '("(a" ")" "\"a" "#|" "(a . )" "(a . b c)" "#;" "#0#" "#\\nosuchname" "|a" "'"))
       '(#t #t #t #t #t #t #t #t #t #t #t))

(check (map rejected? '("." "(#;a . b)" "(a #;. b)" "(a . #;b)" "'." "(a . . b)" "(a |.| b)"))
       '(#t #t #t #t #t #t #f))
(check (map parse '("#T" "#U8(#X10)" "#\\X41" "#\\X" "#\\|")) '(#t #u8(16) #\A #\X #\|))

(check (map (lambda (x) (printed write x))
            '("a\"\\\n" #\a #\space #\null #\delete #\escape #\alarm #u8(1 2) #(1 "a") (1 . 2) ()))
       '("\"a\\\"\\\\\\n\"" "#\\a" "#\\space" "#\\null" "#\\delete" "#\\escape" "#\\alarm" "#u8(1 2)"
         "#(1 \"a\")" "(1 . 2)" "()"))
(check (map (lambda (x) (printed write x)) '(abc |a b| || |1| |.| |a\|b| |+i| |;| +))
       '("abc" "|a b|" "||" "|1|" "|.|" "|a\\|b|" "|+i|" "|;|" "+"))
(check (printed display '("a b" #\c |d e| #("f"))) "(a b c d e #(f))")
(check (map (lambda (x) (equal? x (parse (printed write x))))
            '("\x0;\x7f;\x1b;λ\x2028;" #\x80 #\x2028 |\x0;#| |#a| |a'b| (quote . a)))
       '(#t #t #t #t #t #t #t))

(define shared (let ((part (list 1))) (list part part)))
(define circle (let ((x (list 1 2))) (set-cdr! (cdr x) x) x))
(check (map (lambda (print) (printed print shared)) (list write write-simple write-shared))
       '("((1) (1))" "((1) (1))" "(#0=(1) #0#)"))
(check (map (lambda (print) (printed print circle)) (list write write-shared display))
       '("#0=(1 2 . #0#)" "#0=(1 2 . #0#)" "#0=(1 2 . #0#)"))
(check (printed write (let ((v (vector 1 #f))) (vector-set! v 1 v) v)) "#0=#(1 #0#)")
(check-output (begin (write "a") (display "b") (write-shared 'c) (write-simple #\d)) "\"a\"bc#\\d")

;; Literals in a program may be circular too.
(check (let ((x '#0=(a b . #0#))) (list (list-ref x 5) (eq? x (cddr x)))) '(b #t))
(check (let ((x '(#1=(a) #1#))) (eq? (car x) (cadr x))) #t)

(finish)

(use-modules (support check))

(define (datum text) (call-with-input-string text read))

(check (datum "(a [b . c] . (d))") '(a (b . c) d))
(check (datum "#(1 (2) #())") (vector 1 '(2) (vector)))
(check (datum "#vu8(0 255)") #vu8(0 255))
(check (datum "(#t #true #f #false #T)") '(#t #t #f #f #t))
(check (datum "(1 -2 +3 1/2 .5 1e2 #xff #b-11 #e1.5 #i1/2 123456789012345678901234567890)")
       (list 1 -2 3 (/ 1 2) 0.5 100.0 255 -3 (/ 3 2) 0.5 (+ (* 123456789012345 (expt 10 15)) 678901234567890)))
(check (map symbol->string (datum "(+ - ... 1+ -a +.x a.b a'b a#b |a| Aλ {a})"))
       '("+" "-" "..." "1+" "-a" "+.x" "a.b" "a'b" "a#b" "|a|" "Aλ" "{a}"))
(check (symbol->string (datum "#{a b\\x41;}}#")) "a bA}")
(check (datum "(#:a #: b)") (map symbol->keyword '(a b)))
(check (map car (datum "('a `a ,a ,@a #'a #`a #,a #,@a)"))
       '(quote quasiquote unquote unquote-splicing syntax quasisyntax unsyntax unsyntax-splicing))
(check (map char->integer (datum "(#\\a #\\( #\\) #\\  #\\space #\\NewLine #\\x41 #\\101 #\\x #\\λ)"))
       '(97 40 41 32 32 10 65 65 120 955))
(check (map char->integer (string->list (datum "\"\\a\\t\\n\\\\\\\"\\0\\x41\\u03bb\\U01f600\"")))
       '(7 9 10 92 34 0 65 955 #x1f600))
(check (datum "\"a\\\n  b\"") "a  b")

(check (datum "; one\n#| two #| nested |# |# #;(three) #! four !# five") 'five)
(check (datum "(a #;#;b c d . #;e f #;g)") '(a d . f))
(check (eof-object? (datum " ; nothing")) #t)

;; Reading takes no more than the datum.
(check (call-with-input-string "(a)b c"
         (lambda (port) (let* ((list (read port)) (name (read port))) (cons* list name (read-char port)))))
       '((a) b . #\space))

(for-each (lambda (text) (check-error (datum text) 'read-error))
          '("(a" ")" "(a]" "(a . b c)" "(a . )" "\"a" "\"\\q\"" "#| a" "#! a" "#;" "'" "#" "#\\"
            "#\\unknown" "#<a>" "#xzz" "#:1" "#{a"))

(finish)

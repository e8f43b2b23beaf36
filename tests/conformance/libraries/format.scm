(use-modules (support check) (ice-9 format))

(define-syntax-rule (check-formats (expected text argument ...) ...)
  (begin (check (format #f text argument ...) expected) ...))

;; Destinations
(check-output (format #t "~a~%" 1) "1\n")
(check-output (format (current-output-port) "~3a|~!" 1) "1  |")
(check-output (begin (display "ab") (format #t "~4tc~&d")) "ab  c\nd")

;; Objects and characters
(check-formats
 ("a \"a\"" "~a ~S" "a" "a") ("1" "~a" 1 2) ("~" "~")
 ("ab   |---ab" "~5a|~5,,,'-@a" 'ab 'ab) ("abc    " "~5,1,4a" 'abc) ("1    " "~3,4a" 1)
 ("1  " "~va" 3 1) ("1" "~va" #f 1) ("\"#<eof>\"" "~:a" the-eof-object)
 ("z #\\z ^J A" "~c ~@c ~:c ~65c" #\z #\z #\newline))

;; Integers
(check-formats
 ("255 ff 377 11111111" "~d ~x ~o ~b" 255 255 255 255) ("+0 -1" "~@d ~@d" 0 -1)
 ("00012" "~5,'0d" 12) ("-1,234,567" "~:d" -1234567) ("***1/23/45" "~10,'*,'/,2:d" 12345)
 ("  222" "~3,5r" 26) ("zero, minus nine" "~r, ~r" 0 -9)
 ("one million, two hundred thirty-four thousand, five" "~r" 1234005)
 ("twelfth twentieth one thousand first" "~:r ~:r ~:r" 12 20 1001)
 ("MCMXCIV LXXXVIIII" "~@r ~:@r" 1994 89))

;; Floats
(check-formats
 ("5.0 0.1 0.25" "~f ~f ~f" 5 "1e-1" 1/4) ("+0.0 -0.0" "~@f ~f" 0 -0.0)
 ("1000000000000000000000.0 0.0000001" "~f ~f" 1e21 1e-7)
 ("3.13 2.68 3. 10.0" "~,2f ~,2f ~,0f ~,1f" 3.125 2.675 2.5 9.96)
 ("  -1.5|**23.0" "~6f|~6,,,,'*f" -1.5 23) ("3.14 .50" "~4f ~3,2f" 3.14159 0.5)
 ("123400.0 12.34" "~,,2f ~,,-2f" 1234 1234) ("12345. xxxxx" "~6,,,'xf ~5,,,'xf" 12345 12345)
 ("+inf.0" "~,2f" +inf.0)
 ("5.00025E+3 0.0E+0" "~e ~e" 5000.25 0) ("****5.0E-1" "~10,,,,,'*e" 0.5)
 ("1.111E+4 1.0E+0099" "~,3e ~,,4e" 11111.0 1e99) ("1.0e+2 xxx" "~,,,,,,'ee ~3,,,,'xe" 100.0 100.0)
 ("123.45E+2 0.00012345E+8" "~,,,3e ~,,,-3e" 12345.0 12345.0)
 ("   999.0    |  1.0000E+05" "~12,4,2g|~12,4,2g" 999.0 "100000")
 ("5.00 009.50 .13" "~$ ~,3$ ~,0$" 5 9.5 0.125) ("   -1.50|+...3.00" "~,,8$|~,,8,'.:@$" -1.5 3)
 ("1.50-2.00i" "~,2i" 1.5-2i) ("12 1234.57" "~h ~,2h" 12 1234.567))

;; Layout
(check-formats
 ("~~\n\n  \t\f" "~2~~2%~2_~/~|") ("a\nb\n\n" "~&a~&~&b~2&") ("   X" "~3tX")
 ("abcd...x" "abcd~2,5,'.tx") ("a****x" "a~3,5'*@tx")
 ("ab" "a~\n   b") ("a  b" "a~:\n  b") ("a\nb" "a~@\n  b")
 ("hello FEED" "~(HeLLo~) ~:@(~x~)" 65261)
 ("(a b)\n" "~y" '(a b)) ("(a b)" "~@y" '(a b)))

;; Control
(check-formats
 ("1 cat, 2 puppies" "~d cat~:p, ~d pupp~:@p" 1 2)
 ("1 4" "~d ~2*~d" 1 2 3 4) ("6 6" "~d ~:*~d" 6) ("123 23" "~d~d~d ~1@*~d~d" 1 2 3)
 ("c" "~#*~2:*~a" 'a 'b 'c 'd)
 ("1 2" "~? ~a" "~d~^ ~d" '(1) 2) ("1 2 3" "~@? ~a" "~d ~d" 1 2 3)
 ("1/2/3 go" "~{~d~^/~} go" '(1 2 3)) ("12" "~2{~d~}" '(1 2 3)) ("123" "~{~}" "~d" '(1 2 3))
 (" 1 23" "~:{ ~d~^~d~}" '((1) (2 3))) ("a=1 b=2 " "~@{~a=~d ~}" 'a 1 'b 2)
 ("1x2 " "~:@{~dx~d ~}" '(1 2)) ("12x3x" "~{~{~d~}x~}" '((1 2) (3)))
 ("b||c" "~[a~;b~]|~[a~;b~]|~[a~;b~:;c~]" 1 9 9) ("one" "~#[none~;one~:;many~]" 'x)
 ("no yes" "~:[no~;yes~] ~:[no~;yes~]" #f 0) ("t=27" "~@[t=~d~]~@[u=~d~]" 27 #f)
 ("a" "a~^b") ("ab" "a~1^b~2,2^c") ("a" "a~1,2,3^b"))

(for-each (lambda (arguments) (check-error (apply format arguments) 'misc-error))
          '((#f "~a") (#f "~z") (#f "~d" a) (#f "~d" 1.5) (#f "~c" 1) (#f "~f" a) (#f "~@r" 0)
            (#f "~}") (#f "~{~a~}" 1) (#f "~[a~]" x) (#f 1) (1 "text")))

(cond-expand
  (lode (check-formats ("Hello World|Hello world" "~:(hello wORLD~)|~@(hello wORLD~)")
                       ("1.00E+1" "~,2e" 9.999)
                       ("1-3" "~:{~a~:^-~}" '((1 2) (3 4)))
                       ("x" "~{x~:}" '()))
        (check-error (format #f "~{x~}" '(1)) 'misc-error)
        (check-error (format #f "~{~a" '(1)) 'misc-error)
        (check (catch 'misc-error (lambda () (format #f "one ~d" 'a))
                 (lambda (key who message arguments data) (apply format #f message arguments)))
               "expected an integer, got a, at index 4 of \"one ~d\""))
  (else))

(check (format #f "~va|" (round 3.2) 'x) "x  |")
(check-error (format #f "~va|" 3.2 'x) 'misc-error)

(finish)

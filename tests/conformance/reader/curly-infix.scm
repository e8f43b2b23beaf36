(use-modules (support check))

(define (datum text) (call-with-input-string text read))
(define (infix text) (datum (string-append "#!curly-infix " text)))

(check (map symbol->string (datum "({a b} c{)")) '("{a" "b}" "c{"))

(check (map infix '("{}" "{a}" "{- a}" "{a + b}" "{a < b < c}" "{a (o 1) b (o 1) c}" "{a + . (b)}"))
       '(() a (- a) (+ a b) (< a b c) ((o 1) a b c) (+ a b)))
(check (map infix '("{a + b * c}" "{a + b +}" "{a . b}" "{. a}"))
       '(($nfx$ a + b * c) ($nfx$ a + b +) ($nfx$ a . b) a))
(check (map infix '("{f(x y)}" "{f()}" "{f(. x)}" "{f{}}" "{f{()}}" "{f{a + b}}" "{v[i j]}"))
       '((f x y) (f) (f . x) (f) (f ()) (f (+ a b)) ($bracket-apply$ v i j)))
(check (map infix '("{f{x}(y)[z]}" "{'f(x)}" "{#(a f(x))}" "{(a . f(x))}" "{#;f(x) y}" "{#u8(1)[0]}"))
       '(($bracket-apply$ ((f x) y) z) '(f x) #(a (f x)) (a f x) y ($bracket-apply$ #u8(1) 0)))
(check (map infix '("(f(x) {a}(b) c{d})" "{f (x)}" "{#\\} = #\\a}" "{#{a b}#}" "[a]"))
       '((f (x) a (b) c d) (f (x)) (= #\} #\a) #{a b}# (a)))
(check (let ((call (infix "{#0=f(#0#)}"))) (eq? call (cadr call))) #t)
(check (datum "#!curly-infix-and-bracket-lists ([a b] {[c](d) v[i]})")
       '(($bracket-list$ a b) ((($bracket-list$ c) d) ($bracket-apply$ v i))))
(for-each (lambda (text) (check-error (infix text) 'read-error))
          '("{a + b" "}" "{a)" "(a}" "{f(x}" "{f[x)}" "{'}"))

;; A directive holds for the rest of its port, and for no other.
(check (call-with-input-string "#!curly-infix a {b + c}" (lambda (port) (read port) (read port)))
       '(+ b c))
(check (symbol? (datum "{a}")) #t)

(read-enable 'curly-infix)
(check (list (car (read-options)) (datum "{a + b}")) '(curly-infix (+ a b)))
(check (syntax->datum (call-with-input-string "{a + f{b} + c[]}" read-syntax))
       '(+ a (f b) ($bracket-apply$ c)))
(read-disable 'curly-infix)

#!curly-infix
(define (square x) {x * x})
(check {square{1 + 2} (identity +) string-length({"ab"}) (identity +) 1} 12)

(finish)

;;; What lode's reader does beyond Guile's.
(use-modules (support check))

(define (datum text) (call-with-input-string text read))

(check (let ((shared (datum "(#0=(a) #0#)"))) (eq? (car shared) (cadr shared))) #t)
(check (let ((circle (datum "#1=(a b . #1#)"))) (eq? circle (cddr circle))) #t)
(check (let ((vector (datum "#0=#(a #0#)"))) (eq? vector (vector-ref vector 1))) #t)
(check (datum "#u8(1 2)") #vu8(1 2))
(check (datum "#!r7rs |a b|") (string->symbol "a b"))
(for-each (lambda (text) (check-error (datum text) 'read-error))
          '("#0#" "#0=#0#" "#vu8(256)" "#(a . b)" "\"\\ud800\"" "#\\x110000" "#.1"
"#nile"))

(define (nested depth) (string-append (make-string depth #\() (make-string depth #\))))
(check (let count ((list (datum (nested 100000))) (depth 1))
         (if (null? list) depth (count (car list) (+ depth 1))))
       100000)
(check-error (datum (nested 100001)) 'read-error)

(define (place-of-error text)
  (catch 'read-error (lambda () (datum text)) (lambda (key who message arguments place) (cdr place))))
(check (place-of-error "\n (a\n b") '(2 1))
(check (place-of-error "(a\n  \"b\n c)") '(2 2))
(check (place-of-error "(a #| b\n c)") '(1 3))

(finish)

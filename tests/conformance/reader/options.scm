(use-modules (support check))

(define (datum text) (call-with-input-string text read))

(define (with-option name text)
  (dynamic-wind (lambda () (read-enable name))
                (lambda () (datum text))
                (lambda () (read-disable name))))

(check (with-option 'case-insensitive "(Ab \"Ab\" #\\A)") '(ab "Ab" #\A))
(check (with-option 'r7rs-symbols "|a b\\x41;|") (string->symbol "a bA"))
(check (with-option 'r6rs-hex-escapes "\"\\x3bb;\"") "λ")
(check (with-option 'hungry-eol-escapes "\"a\\\n  b\"") "ab")
(check (memq 'r7rs-symbols (read-options)) #f)

(define (with-keywords style text)
  (read-set! keywords style)
  (let ((result (datum text)))
    (read-set! keywords #f)
    (map keyword? result)))
(check (with-keywords 'prefix "(:a a: #:a)") '(#t #f #t))
(check (with-keywords 'postfix "(:a a: #:a :)") '(#f #t #t #f))
(check (with-keywords #f "(:a a: #:a)") '(#f #f #t))

;; A directive lasts for its port alone.
(check (call-with-input-string "#!fold-case A B #!no-fold-case C"
         (lambda (port) (let* ((a (read port)) (b (read port))) (list a b (read port)))))
       '(a b C))
(check (begin (datum "#!fold-case A") (datum "A")) 'A)

(read-enable 'positions)
(let ((form (call-with-input-string "\n  (a (b))"
              (lambda (port) (set-port-filename! port "name") (read port)))))
  (check (map (lambda (key) (source-property (cadr form) key)) '(filename line column))
         '("name" 1 5))
  (set-source-property! form 'note 1)
  (check (map (lambda (key) (source-property form key)) '(note column)) '(1 2)))
(check (source-properties (list 1)) '())

(let ((form (call-with-input-string " (a b)" read-syntax)))
  (check (syntax->datum form) '(a b))
  (check (assq-ref (syntax-source form) 'column) 1))

(finish)

;;; Where data stood: after read, in a macro's use, and in what eval is given.
(use-modules (support check))

(define (port-of text)
  (let ((port (open-input-string text)))
    (set-port-filename! port "settings")
    port))
(define (place properties) (map (lambda (key) (assq-ref properties key)) '(line column)))

(define datum (read (port-of "\n (a \"b\"\n#(c) 'd)")))
(gc)
(check (source-properties datum) '((filename . "settings") (line . 1) (column . 1)))
(check (map (lambda (part) (place (source-properties part))) datum) '((#f #f) (1 4) (2 0) (2 5)))
(check (source-properties (call-with-input-string "(a)" read))
       '((filename . #f) (line . 0) (column . 0)))
(check (place (source-properties (cons-source datum 1 2))) '(1 1))
(check (place (source-properties (syntax->datum (read-syntax (port-of "  (a)"))))) '(0 2))

;; New objects do not inherit the positions of the dead ones whose memory they take.
(do ((i 0 (+ i 1))) ((= i 5000)) (read (port-of "((a) (b))")))
(gc)
(check (apply append (map source-properties (map list (iota 20000)))) '())

(define saved (read-options))
(read-disable 'positions)
(check (source-properties (read (port-of "(a)"))) '())
(read-options saved)
(check (read-options) saved)

(define-syntax column-of
  (lambda (form) (syntax-case form () ((_ x) (assq-ref (syntax-source #'x) 'column)))))
(define-macro (column-of-datum x) (source-property x 'column))
(check (column-of "a") 18)
(check (column-of-datum (a)) 24)
(check (column-of-datum "a") 24)

(define (evaluate text) (eval (read (port-of text)) (current-module)))
(check (place (evaluate "(begin\n  (current-source-location))")) '(1 2))
(check (assq 'filename (eval-string "(current-source-location)")) '(filename . #f))
(check (place (source-properties (evaluate "\n'(a)"))) '(1 1))
(check (catch 'syntax-error (lambda () (evaluate "(list\n (if))")) (lambda details (cadddr details)))
       '((filename . "settings") (line . 1) (column . 1)))

(finish)

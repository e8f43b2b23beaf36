;;; SRFI 34 and 35.
(use-modules (support check) (srfi srfi-34) (srfi srfi-35))

(check (guard (value ((assq 'a value) => cdr) ((assq 'b value))) (raise '((a . 42)))) 42)
(check (guard (outer (else (list 'outer outer))) (guard (inner ((string? inner) 'inner)) (raise 1)))
       '(outer 1))
(check (call/cc (lambda (return) (with-exception-handler return (lambda () (raise 'up))))) 'up)

(define-condition-type &place &error place? (file place-file))
(define-condition-type &line &place line? (number line-number))

(define at-line (make-condition &line 'number 3 'file "a"))
(define compound (condition (&message (message "text")) (&line (file "b") (number 4))))

(check (list (condition-type? &place) (condition-type? 1) (condition? at-line) (condition? 1))
       '(#t #f #t #f))
(check (map (lambda (is?) (is? at-line))
            (list line? place? error? serious-condition? message-condition?))
       '(#t #t #t #t #f))
(check (list (place-file at-line) (line-number compound) (condition-message compound))
       '("a" 4 "text"))
(check (list (condition-has-type? compound &place) (condition-has-type? at-line &message)) '(#t #f))
(check (condition-ref (make-compound-condition at-line compound) 'file) "a")
(check (condition-ref compound 'number) 4)
(check (message-condition? (extract-condition compound &place)) #f)
(check (guard (raised ((place? raised) (place-file raised))) (raise compound)) "b")
(check (condition-has-type? (make-condition (make-condition-type 'empty &condition '())) &serious)
       #f)

(check-error (make-condition &line 'number 3) 'misc-error)
(check-error (make-condition &place 'file "a" 'other 1) 'misc-error)
(check-error (condition-ref at-line 'other) 'misc-error)
(check-error (make-condition-type 'again &place '(file)) 'misc-error)

(finish)

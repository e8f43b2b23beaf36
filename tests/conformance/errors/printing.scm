;;; print-exception, display-error and set-exception-printer! write what Guile's do.
(use-modules (support check))

(define (printed thunk)
  (catch #t thunk
    (lambda (key . arguments)
      (call-with-output-string (lambda (port) (print-exception port #f key arguments))))))

(check (printed (lambda () (error "no good:" "text" 'symbol))) "no good: \"text\" symbol\n")
(check (printed (lambda () (scm-error 'out-of-range "pick" "~a of ~s" '("one" "two") #f)))
       "In procedure pick: one of \"two\"\n")
(check (printed (lambda () (scm-error 'misc-error #f "plain" #f #f))) "plain\n")
(check (printed (lambda () (throw 'own 1 "two"))) "Throw to key `own' with args `(1 \"two\")'.\n")
(check (printed (lambda () (throw 'misc-error 1))) "Throw to key `misc-error' with args `(1)'.\n")
(check (printed (lambda () (throw 'keyword-argument-error #f "Unrecognized keyword" '() '(#:b))))
       "Unrecognized keyword: #:b\n")
(check (printed (lambda ()
                  (throw 'syntax-error 'let "bad let" '((filename . "a.scm") (line . 1) (column . 4))
                         '(let) #f)))
       "Syntax error:\na.scm:2:4: let: bad let in form (let)\n")
(check (printed (lambda () (throw 'syntax-error #f "odd" #f '(a b) 'b)))
       "Syntax error:\nunknown location: odd in subform b of (a b)\n")

(define &depth (make-exception-type '&depth &exception '(metres)))
(check (printed (lambda () (raise-exception ((record-constructor &depth) 12))))
       "ERROR:\n  1. &depth: 12\n")

(set-exception-printer! 'own (lambda (port key arguments default-printer)
                               (if (null? arguments)
                                   (default-printer)
                                   (simple-format port "own ~a" (car arguments)))))
(check (printed (lambda () (throw 'own 1))) "own 1\n")
(check (printed (lambda () (throw 'own))) "Throw to key `own' with args `()'.\n")

(set-exception-printer! 'own (lambda _ (car 0)))
(check (printed (lambda () (throw 'own))) "Error while printing exception.\n")

(check-output (display-error #f (current-output-port) "pick" "~a of ~s" '("one" "two") #f)
              "In procedure pick: one of \"two\"\n")

(finish)

(use-modules (support check) (system repl error-handling))

(define (fail) (throw 'mine 1))

(define (reports . options)
  (let ((text (call-with-output-string
                (lambda (port)
                  (with-error-to-port port
                    (lambda () (apply call-with-error-handling fail options)))))))
    (string-count text #\newline)))

(check-values (with-error-handling (values 1 2)) 1 2)
(check (unspecified? (call-with-error-handling fail #:on-error 'pass)) #t)
(check (call-with-error-handling fail #:on-error 'pass #:post-error list) '(mine 1))
(check (call-with-error-handling (lambda () (raise-exception 1)) #:on-error 'pass #:post-error list)
       '(%exception 1))
(check-error (call-with-error-handling fail #:pass-keys '(mine)) 'mine)
(check-error (call-with-error-handling exit) 'quit)

(define depth (make-parameter 'outside))
(define seen #f)
(call-with-error-handling (lambda () (parameterize ((depth 'inside)) (fail)))
                          #:on-error (lambda arguments (set! seen (cons (depth) arguments))))
(check seen '(inside mine 1))

(check (reports #:on-error 'pass) 0)
(check (reports #:on-error 'report) 1)
(check (reports #:on-error 'pass #:post-error 'report) 1)
(check (reports #:on-error 'pass #:report-keys '(mine)) 1)
(check-error (call-with-error-handling noop #:on-error 'shrug) 'misc-error)
(check-error (call-with-error-handling noop #:post-error 'shrug) 'misc-error)

(finish)

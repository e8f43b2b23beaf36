;;; Likely causes of an error, above all of an unbound variable.
(define-module (lode report hints)
  #:use-module (ice-9 match)
  #:use-module (lode report unbound)
  #:export (hints))

(define (hints exception)
  "Return a list of lines that may help to mend EXCEPTION."
  (or (false-if-exception
       (match (cons (exception-kind exception) (exception-args exception))
         (('unbound-variable _ _ ((? symbol? name)) data)
          (unbound-variable-hints name (match data
                                         (((? module? module)) module)
                                         (_ (current-module)))))
         (('wrong-type-arg _ (? (lambda (text) (string-contains text "to apply"))) ((? macro?)) _)
          '("this macro was used before its definition; move that up, or break an import cycle"))
         (_ '())))
      '()))

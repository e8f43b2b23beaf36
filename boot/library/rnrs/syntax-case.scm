(define-module (rnrs syntax-case)
  #:version (6)
  #:use-module ((guile) #:select (syntax-violation) #:prefix core:)
  #:use-module (ice-9 exceptions)
  #:re-export (bound-identifier=? datum->syntax free-identifier=? generate-temporaries identifier?
               make-variable-transformer quasisyntax syntax syntax->datum syntax-case unsyntax
               unsyntax-splicing with-syntax)
  #:replace (syntax-violation))

(define (keyword-of form)
  (syntax-case form ()
    ((keyword . _) (identifier? #'keyword) (syntax->datum #'keyword))
    (_ (and (identifier? form) (syntax->datum form)))))

(define* (syntax-violation who message form #:optional subform)
  "Raise a syntax violation with MESSAGE about SUBFORM of FORM.  If WHO is #f, it is FORM's keyword."
  (let ((who (or who (keyword-of form))))
    (catch 'syntax-error
      (lambda () (core:syntax-violation who message form subform))
      ;; The core's arguments hold the place in the source, which a report needs.
      (lambda (key . arguments)
        (raise-exception
         (make-exception (make-syntax-error form subform)
                         (if who (make-exception-with-origin who) (make-exception))
                         (make-exception-with-message message)
                         ((record-constructor &exception-with-kind-and-args) key arguments)))))))

;;; The procedures of (rnrs base) that raise conditions, which the other libraries call too.
(define-module (rnrs base errors)
  #:use-module ((lode internal)
                #:select (&assertion-failure &external-error &irritants &message &origin))
  #:export (assertion-violation check-argument)
  #:replace (error))

(define (raise-condition kind who message irritants)
  (define (part type . fields)
    (list (apply (record-constructor type) fields)))
  (raise-exception
   (apply make-exception
          (append (part kind)
                  (if who (part &origin who) '())
                  (part &message message)
                  (part &irritants irritants)))))

(define (error who message . irritants)
  "Raise a condition for something that went wrong outside the program.  WHO may be #f."
  (raise-condition &external-error who message irritants))

(define (assertion-violation who message . irritants)
  "Raise a condition for a mistake in the program, such as a bad argument.  WHO may be #f."
  (raise-condition &assertion-failure who message irritants))

(define-syntax-rule (check-argument who valid? argument expected)
  "Raise an assertion violation from WHO unless (VALID? ARGUMENT).  EXPECTED says what is valid."
  (unless (valid? argument)
    (assertion-violation who (string-append "not " expected) argument)))

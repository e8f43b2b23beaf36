;;; The errors of (scheme base), as Guile's exception objects.
(define-module (scheme base errors)
  #:use-module ((lode internal) #:select (&irritants &lexical &message))
  #:export (error-object-irritants error-object-message error-object? file-error? raise-continuable
            read-error?)
  #:replace (error raise))

(define (raise object)
  "Call the current handler with OBJECT.  If the handler returns, raise another exception."
  (raise-exception object))

(define (raise-continuable object)
  "Call the current handler with OBJECT, and return what it returns."
  (raise-exception object #:continuable? #t))

(define (error message . irritants)
  "Raise an error object that holds MESSAGE and IRRITANTS."
  (let ((text ((record-constructor &message) message)))
    (raise-exception (if (null? irritants)
                         text
                         (make-exception text ((record-constructor &irritants) irritants))))))

(define (error-object? object)
  "Return #t if OBJECT was made by error, or is an error of lode's own."
  (exception? object))

(define (part-of who exception type field)
  (unless (exception? exception)
    (scm-error 'wrong-type-arg who "Wrong type (expecting error object): ~S"
               (list exception) (list exception)))
  (and ((exception-predicate type) exception)
       ((exception-accessor type (record-accessor type field)) exception)))

(define (error-object-message object)
  "Return the message of the error OBJECT, which is empty if it has none."
  (or (part-of "error-object-message" object &message 'message) ""))

(define (error-object-irritants object)
  "Return the list of the irritants of the error OBJECT."
  (or (part-of "error-object-irritants" object &irritants 'irritants) '()))

(define (read-error? object)
  "Return #t if OBJECT is an error that read raised."
  ((exception-predicate &lexical) object))

(define (file-error? object)
  "Return #t if OBJECT says that the system refused an operation, such as opening a file."
  (and (exception? object) (eq? (exception-kind object) 'system-error)))

;;; The standard types of exception, with their constructors, predicates and accessors.
(define-module (ice-9 exceptions)
  #:use-module ((lode internal)
                #:select (guard &message &irritants &origin &warning &external-error
                          &assertion-failure &implementation-restriction &lexical &syntax
                          &undefined-variable))
  #:re-export (&exception make-exception make-exception-type simple-exceptions exception?
               exception-type? exception-predicate exception-accessor exception-kind exception-args
               raise-exception with-exception-handler guard
               &error &programming-error &non-continuable &quit-exception
               &message &irritants &origin &warning &external-error &assertion-failure
               &implementation-restriction &lexical &syntax &undefined-variable)
  #:export (define-exception-type raise-continuable))

(define-syntax-rule (define-procedures definer type constructor predicate (field accessor) ...)
  (begin
    (definer constructor (record-constructor type))
    (definer predicate (exception-predicate type))
    (definer accessor (exception-accessor type (record-accessor type 'field)))
    ...))

(define-syntax-rule (define-exception-type type parent constructor predicate (field accessor) ...)
  "Define TYPE as an exception type under PARENT, with its CONSTRUCTOR, PREDICATE and accessors."
  (begin
    (define type (make-exception-type 'type parent '(field ...)))
    (define-procedures define type constructor predicate (field accessor) ...)))

(define-syntax-rule (export-procedures (type constructor predicate field ...) ...)
  (begin (define-procedures define-public type constructor predicate field ...) ...))

(export-procedures
 (&error make-error error?)
 (&programming-error make-programming-error programming-error?)
 (&non-continuable make-non-continuable-error non-continuable-error?)
 (&quit-exception make-quit-exception quit-exception?)
 (&message make-exception-with-message exception-with-message? (message exception-message))
 (&irritants make-exception-with-irritants exception-with-irritants?
             (irritants exception-irritants))
 (&origin make-exception-with-origin exception-with-origin? (origin exception-origin))
 (&warning make-warning warning?)
 (&external-error make-external-error external-error?)
 (&assertion-failure make-assertion-failure assertion-failure?)
 (&implementation-restriction make-implementation-restriction-error
                              implementation-restriction-error?)
 (&lexical make-lexical-error lexical-error?)
 (&syntax make-syntax-error syntax-error? (form syntax-error-form) (subform syntax-error-subform))
 (&undefined-variable make-undefined-variable-error undefined-variable-error?))

(define (raise-continuable object)
  "Raise OBJECT, and return what the handler returns."
  (raise-exception object #:continuable? #t))

;;; Exception objects, and how a throw's key and arguments become one.

(define-public &exception (%make-record-type '&exception '() #f #t '()))
(define-public &compound-exception (%make-record-type '&compound-exception '(components) #f #f '()))

(define %simple-exception? (record-predicate &exception))
(define %compound-exception? (record-predicate &compound-exception))
(define %make-compound-exception (record-constructor &compound-exception))

(define-public (exception? object)
  "Return true if OBJECT is an exception object."
  (or (%compound-exception? object) (%simple-exception? object)))

(define-public (exception-type? object)
  "Return true if OBJECT is &exception or a type that extends it."
  (and (record-type? object) (record-type-has-parent? object &exception)))

(define-public (make-exception-type name parent fields)
  "Return an exception type called NAME that extends PARENT by FIELDS."
  (unless (exception-type? parent) (error "parent is not an exception type" parent))
  (make-record-type name fields #:parent parent #:extensible? #t))

(define-public (simple-exceptions exception)
  "Return the list of the simple exceptions that make up EXCEPTION."
  (cond ((%compound-exception? exception) (struct-ref exception 0))
        ((%simple-exception? exception) (list exception))
        (else (error "not a exception" exception))))

(define-public (make-exception . exceptions)
  "Return an exception that is made of all of EXCEPTIONS."
  (let ((simple (apply append (map simple-exceptions exceptions))))
    (if (and (pair? simple) (null? (cdr simple)))
        (car simple)
        (%make-compound-exception simple))))

(define (%exception-part object type)
  "Return the first part of OBJECT that is of TYPE, or #f."
  (define (suits? part) (record-type-has-parent? (struct-vtable part) type))
  (if (%compound-exception? object)
      (let loop ((parts (struct-ref object 0)))
        (and (pair? parts) (if (suits? (car parts)) (car parts) (loop (cdr parts)))))
      (and (record? object) (suits? object) object)))

(define-public (exception-predicate type)
  "Return a procedure that recognises the exceptions that have a part of TYPE."
  (lambda (object) (and (%exception-part object type) #t)))

(define-public (exception-accessor type accessor)
  "Return a procedure that applies ACCESSOR to the part of an exception that is of TYPE."
  (lambda (exception)
    (accessor (or (%exception-part exception type)
                  (error "object is not an exception of the right type" exception type)))))

(define (%exception-type name parent . fields)
  (%make-record-type name fields parent #t '()))

(define-public &error (%exception-type '&error &exception))
(define-public &programming-error (%exception-type '&programming-error &error))
(define-public &non-continuable (%exception-type '&non-continuable &programming-error))
(define-public &quit-exception (%exception-type '&quit-exception &exception 'code))
(define-public &exception-with-kind-and-args
  (%exception-type '&exception-with-kind-and-args &exception 'kind 'args))
(define &warning (%exception-type '&warning &exception))
(define &message (%exception-type '&message &exception 'message))
(define &irritants (%exception-type '&irritants &exception 'irritants))
(define &origin (%exception-type '&origin &exception 'origin))
(define &external-error (%exception-type '&external-error &error))
(define &assertion-failure (%exception-type '&assertion-failure &programming-error))
(define &implementation-restriction
  (%exception-type '&implementation-restriction &programming-error))
(define &lexical (%exception-type '&lexical &programming-error))
(define &syntax (%exception-type '&syntax &programming-error 'form 'subform))
(define &undefined-variable (%exception-type '&undefined-variable &programming-error))

(define-public (exception-kind exception)
  "Return the key with which EXCEPTION was thrown, or %exception if it was raised."
  (let ((part (%exception-part exception &exception-with-kind-and-args)))
    (if part (struct-ref part 0) '%exception)))

(define-public (exception-args exception)
  "Return the arguments with which EXCEPTION was thrown, or a list of it if it was raised."
  (let ((part (%exception-part exception &exception-with-kind-and-args)))
    (if part (struct-ref part 1) (list exception))))

(define (%type-for-key key)
  (case key
    ((wrong-type-arg wrong-number-of-args out-of-range keyword-argument-error
                     regular-expression-syntax null-pointer-error goops-error program-error)
     &assertion-failure)
    ((unbound-variable) &undefined-variable)
    ((system-error getaddrinfo-error host-not-found no-data no-recovery try-again) &external-error)
    ((numerical-overflow memory-allocation-error stack-overflow) &implementation-restriction)
    ((read-error) &lexical)
    (else &error)))

(define (%parts-for-throw key arguments)
  (let ((count (length arguments)))
    (cond ((eq? key 'quit)
           (list (make-struct/simple &quit-exception (%exit-status arguments))
                 (make-struct/simple &irritants arguments)))
          ((and (eq? key 'syntax-error) (>= count 5))
           (list (make-struct/simple &syntax (list-ref arguments 3) (list-ref arguments 4))
                 (make-struct/simple &origin (car arguments))
                 (make-struct/simple &message (cadr arguments))))
          ((> count 2)
           (list (make-struct/simple (%type-for-key key))
                 (make-struct/simple &origin (car arguments))
                 (make-struct/simple &message (cadr arguments))
                 (make-struct/simple &irritants (caddr arguments))))
          (else
           (list (make-struct/simple (%type-for-key key))
                 (make-struct/simple &irritants arguments))))))

(define-public (make-exception-from-throw key arguments)
  "Return the exception that a throw of KEY with the list ARGUMENTS raises."
  (%make-compound-exception
   (append! (%parts-for-throw key arguments)
            (list (make-struct/simple &exception-with-kind-and-args key arguments)))))

;;; Dynamic state and non-local control, on the VM's prompts and extents.

(define-public (dynamic-wind before thunk after)
  "Call THUNK.  Call BEFORE whenever control enters that call, and AFTER whenever it leaves."
  (unless (procedure? after) (reject-argument "dynamic-wind" 3 after))
  (before)
  (receive results (%call-inside-wind before thunk after)
    (after)
    (apply values results)))

(define*-public (make-prompt-tag #:optional (stem "prompt"))
  "Return a new tag for call-with-prompt."
  (list stem))

(define %default-prompt-tag (make-prompt-tag))

(define-public default-prompt-tag (make-parameter %default-prompt-tag))

(define-public (abort-to-prompt* tag arguments)
  "Abort to TAG with the list ARGUMENTS."
  (apply abort-to-prompt tag arguments))

(define (call-with-escape-continuation procedure)
  "Call PROCEDURE with a procedure that returns from this call, while it lasts."
  (let ((tag (list 'escape)))
    (call-with-prompt tag
      (lambda () (procedure (lambda results (abort-to-prompt tag results))))
      (lambda (continuation results) (apply values results)))))

(define-public (with-fluids* fluids contents thunk)
  "Call THUNK while each of FLUIDS has the corresponding element of CONTENTS."
  (cond ((and (null? fluids) (null? contents)) (thunk))
        ((and (pair? fluids) (pair? contents))
         (with-fluid* (car fluids) (car contents)
           (lambda () (with-fluids* (cdr fluids) (cdr contents) thunk))))
        (else (scm-error 'out-of-range "with-fluids*" "Argument 2 out of range: ~S"
                         (list contents) (list contents)))))

(export with-fluids parameterize)

(define-syntax with-fluids
  (syntax-rules ()
    ((_ ((fluid value)) body more ...)
     (with-fluid* fluid value (lambda () body more ...)))
    ((_ ((fluid value) ...) body more ...)
     (with-fluids* (list fluid ...) (list value ...) (lambda () body more ...)))))

(define*-public (make-parameter value #:optional converter)
  "Return a parameter that holds VALUE.  Each value that it is given goes through CONVERTER."
  (%make-parameter (make-fluid (if converter (converter value) value)) converter))

(define*-public (make-mutable-parameter value #:optional (converter identity))
  "Return a procedure that gives a fluid's value, at first VALUE, or sets it to its argument.  Each
value goes through CONVERTER."
  (let ((fluid (make-fluid (converter value))))
    (case-lambda
      (() (fluid-ref fluid))
      ((value) (fluid-set! fluid (converter value))))))

(define*-public (fluid->parameter fluid #:optional converter)
  "Return a parameter whose value is that of FLUID."
  (%make-parameter fluid converter))

(define-public (parameter-converter parameter)
  "Return the procedure through which the values of PARAMETER go."
  (or (%parameter-converter parameter) identity))

(define (%converted parameter value)
  (let ((converter (%parameter-converter parameter)))
    (if converter (converter value) value)))

;; The VM comes here when a parameter has no value, or is called with one.
(define %call-parameter
  (case-lambda
    ((parameter) (fluid-ref (parameter-fluid parameter)))
    ((value parameter)
     (let* ((fluid (parameter-fluid parameter))
            (former (fluid-ref fluid)))
       (fluid-set! fluid (%converted parameter value))
       former))))

(define (%parameterize parameter value thunk)
  (let ((value (%converted parameter value)))
    (with-fluid* (parameter-fluid parameter) value thunk)))

(define (%parameterize-all parameters contents thunk)
  (let ((contents (map %converted parameters contents)))
    (with-fluids* (map parameter-fluid parameters) contents thunk)))

(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value)) body more ...)
     (%parameterize parameter value (lambda () body more ...)))
    ((_ ((parameter value) ...) body more ...)
     (%parameterize-all (list parameter ...) (list value ...) (lambda () body more ...)))))

(define-public (getter-with-setter getter setter)
  "Return a procedure like GETTER, for which set! calls SETTER."
  (make-procedure-with-setter getter setter))

(define-public (exit . status)
  "Unwind, and end the program with STATUS."
  (apply throw 'quit status))

(define-public quit exit)

(define-public exit-hook (make-hook))

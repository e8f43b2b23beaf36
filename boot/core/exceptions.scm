;;; Raising and handling exceptions.

;; Innermost first.  A handler is a procedure, which is called where the exception was raised, or an
;; unwinder, whose prompt is aborted to.
(define %handlers (make-fluid '()))

;; The unwinder is its own prompt's tag.  Its type is #t, a key or an exception type.  One that was
;; made by catch takes a key and arguments, so a throw to it need not make an exception object.
(define-record-type <unwinder> (%make-unwinder type takes-throws?) %unwinder?
  (type %unwinder-type)
  (takes-throws? %takes-throws?))

(define (%unwinder-wants? unwinder exception)
  (let ((type (%unwinder-type unwinder)))
    (cond ((eq? type #t) #t)
          ((symbol? type) (eq? type (exception-kind exception)))
          (else (%exception-part exception type)))))

(define (%unwind-to unwinder exception)
  (if (%takes-throws? unwinder)
      (abort-to-prompt unwinder (exception-kind exception) (exception-args exception))
      (abort-to-prompt unwinder exception)))

(define (%raise exception handlers continuable?)
  (cond ((null? handlers) (%leave-with-exception exception))
        ((not (%unwinder? (car handlers)))
         (with-fluid* %handlers (cdr handlers)
           (lambda ()
             (cond (continuable? ((car handlers) exception))
                   (else ((car handlers) exception)
                         (%raise (make-struct/simple &non-continuable) (cdr handlers) #f))))))
        ((%unwinder-wants? (car handlers) exception) (%unwind-to (car handlers) exception))
        (else (%raise exception (cdr handlers) continuable?))))

(define*-public (raise-exception exception #:key continuable?)
  "Pass EXCEPTION to the innermost handler.  Only if CONTINUABLE? may the handler return."
  (%raise exception (fluid-ref %handlers) continuable?))

(define (%throw key arguments handlers)
  (let ((handler (and (pair? handlers) (car handlers))))
    (cond ((and (eq? key '%exception) (pair? arguments) (null? (cdr arguments)))
           (%raise (car arguments) handlers #f))
          ((not (and (%unwinder? handler) (%takes-throws? handler)))
           (%raise (make-exception-from-throw key arguments) handlers #f))
          ((or (eq? (%unwinder-type handler) #t) (eq? (%unwinder-type handler) key))
           (abort-to-prompt handler key arguments))
          (else (%throw key arguments (cdr handlers))))))

(define-public (throw key . arguments)
  "Raise an exception for the innermost catch of KEY, whose handler gets KEY and ARGUMENTS."
  (unless (symbol? key) (reject-argument "throw" 1 key))
  (%throw key arguments (fluid-ref %handlers)))

;; For the errors of C++ code.  With no key, ARGUMENTS is the exception itself.
(define* (%raise-for-host key arguments #:optional (handlers (fluid-ref %handlers)))
  (if key
      (%throw key arguments handlers)
      (%raise arguments handlers #f)))

(define (%raise-to-unwinding-handler key arguments)
  (%raise-for-host key arguments (filter %unwinder? (fluid-ref %handlers))))

(define (%call-with-unwinder unwinder thunk handler)
  (call-with-prompt unwinder
    (lambda () (with-fluid* %handlers (cons unwinder (fluid-ref %handlers)) thunk))
    handler))

(define*-public (with-exception-handler handler thunk #:key unwind? (unwind-for-type #t))
  "Call THUNK, and pass what it raises to HANDLER.  With UNWIND?, leave THUNK first, return what
HANDLER returns, and take only the exceptions of UNWIND-FOR-TYPE, a type or a key."
  (unless (procedure? handler) (reject-argument "with-exception-handler" 1 handler))
  (unless (or (eq? unwind-for-type #t) (symbol? unwind-for-type) (exception-type? unwind-for-type))
    (reject-argument "with-exception-handler" 4 unwind-for-type))
  (if unwind?
      (%call-with-unwinder (%make-unwinder unwind-for-type #f) thunk
                           (lambda (continuation exception) (handler exception)))
      (with-fluid* %handlers (cons handler (fluid-ref %handlers)) thunk)))

(define-public (with-throw-handler key thunk handler)
  "Call THUNK.  If it throws KEY, or anything if KEY is #t, call HANDLER with the key and the
arguments before any unwinding, and then go on with the throw."
  (unless (or (symbol? key) (eq? key #t)) (reject-argument "with-throw-handler" 1 key))
  (with-exception-handler
      (lambda (exception)
        (when (or (eq? key #t) (eq? key (exception-kind exception)))
          (apply handler (exception-kind exception) (exception-args exception)))
        (raise-exception exception #:continuable? #t))
    thunk))

(define-public catch
  (case-lambda
    "Call THUNK.  If it throws KEY, or anything if KEY is #t, unwind and call HANDLER with the key
and the arguments.  PRE-UNWIND-HANDLER is called likewise before unwinding."
    ((key thunk handler)
     (unless (or (symbol? key) (eq? key #t)) (reject-argument "catch" 1 key))
     (%call-with-unwinder (%make-unwinder key #t) thunk
                          (lambda (continuation key arguments) (apply handler key arguments))))
    ((key thunk handler pre-unwind-handler)
     (catch key
       (if pre-unwind-handler (lambda () (with-throw-handler key thunk pre-unwind-handler)) thunk)
       handler))))

(define-public (scm-error key who message arguments data)
  "Throw KEY for an error in WHO.  MESSAGE is a format for the list ARGUMENTS."
  (throw key who message arguments data))

(define-public (error . arguments)
  "Throw misc-error, with a message that displays the first of ARGUMENTS and writes the others."
  (if (null? arguments)
      (throw 'misc-error #f "?" #f #f)
      (throw 'misc-error #f (apply string-append "~A" (map (const " ~S") (cdr arguments)))
             arguments #f)))

(export false-if-exception)

(define-syntax false-if-exception
  (syntax-rules ()
    ((_ expression)
     (catch #t (lambda () expression) (lambda details #f)))
    ((_ expression #:warning template argument ...)
     (catch #t
       (lambda () expression)
       (lambda (key . details) (%warn-of-exception key details template argument ...))))))

(define (%warn-of-exception key details template . arguments)
  (let ((text (call-with-output-string
                (lambda (port)
                  (apply simple-format port template arguments)
                  (print-exception port #f key details)))))
    (for-each (lambda (line)
                (unless (string-null? line) (simple-format (current-warning-port) ";;; ~a\n" line)))
              (string-split text #\newline))
    #f))

(define-syntax guard
  (syntax-rules (else)
    ((_ (variable clause ... (else result ...)) body more ...)
     (%call-with-unwinder (%make-unwinder #t #f)
                          (lambda () body more ...)
                          (lambda (continuation variable) (cond clause ... (else result ...)))))
    ((_ (variable clause ...) body more ...)
     (%guard (lambda () body more ...)
             (lambda (variable pass-on) (cond clause ... (else (pass-on))))))))

;; When no clause takes it, the exception is raised again where it was first raised.  If control
;; cannot go back there, it is raised from the guard.
(define (%guard thunk try-clauses)
  (let ((tag (list 'guard))
        (unwinder (%make-unwinder 'stack-overflow #f)))
    (define (handle exception)
      (if (and (suspendable-continuation? tag) (not (%unwinder-wants? unwinder exception)))
          ((abort-to-prompt tag exception))
          (abort-to-prompt unwinder exception)))
    (let run ((thunk (lambda () (with-fluid* %handlers (cons handle (fluid-ref %handlers)) thunk))))
      ((call-with-prompt unwinder
         (lambda ()
           (call-with-prompt tag
             (lambda () (receive results (thunk) (lambda () (apply values results))))
             (lambda (resume exception)
               (define (raise-again) (raise-exception exception #:continuable? #t))
               (lambda () (try-clauses exception (lambda () (run (lambda () ((resume raise-again))))))))))
         (lambda (continuation exception)
           (lambda () (try-clauses exception (lambda () (raise-exception exception))))))))))

;;; Raising and handling exceptions.

;; Each binding of this fluid holds one handler, so that a delimited continuation takes along only
;; its own.  A handler is a procedure, which is called where the exception was raised; an unwinder,
;; whose prompt is aborted to; or a watcher.  While a procedure runs, a binding holds the number of
;; bindings that are out of reach.
(define %handler (make-fluid #f))

;; It is called for a throw, which then goes on.  The fluid is true during that call.
(define-record-type <watcher> (%make-watcher key procedure running) %watcher?
  (key %watcher-key)
  (procedure %watcher-procedure)
  (running %watcher-running))

;; The unwinder is its own prompt's tag.  Its type is #t, a key, an exception type, or for a guard
;; the procedure that chooses a clause.  One that was made by catch takes a key and arguments, so a
;; throw to it need not make an exception object.
(define-record-type <unwinder> (%make-unwinder type takes-throws?) %unwinder?
  (type %unwinder-type)
  (takes-throws? %takes-throws?))

(define (%unwinder-wants? unwinder exception)
  (let ((type (%unwinder-type unwinder)))
    (cond ((or (eq? type #t) (procedure? type)) #t)
          ((symbol? type) (eq? type (exception-kind exception)))
          (else (%exception-part exception type)))))

(define (%unwind-to unwinder exception)
  (if (%takes-throws? unwinder)
      (abort-to-prompt unwinder (exception-kind exception) (exception-args exception))
      (abort-to-prompt unwinder exception)))

(define (%find-handler takes? subject)
  "Return the innermost handler for which (TAKES? handler SUBJECT), or #f, and its depth."
  (let loop ((entry (fluid-ref %handler)) (binding #f) (depth 1) (hidden 0))
    (define (go-on hidden)
      (let ((binding (%outer-binding %handler binding)))
        (loop (%hidden-value binding) binding (+ depth 1) hidden)))
    (cond ((not entry) (values #f depth))
          ((> hidden 0) (go-on (- hidden 1)))
          ((exact-integer? entry) (go-on entry))
          ((takes? entry subject) (values entry depth))
          (else (go-on 0)))))

(define (%tell-watcher watcher exception)
  (let ((key (exception-kind exception)))
    (when (and (memq (%watcher-key watcher) (list #t key))
               (not (fluid-ref (%watcher-running watcher))))
      (with-fluid* (%watcher-running watcher) #t
        (lambda () (apply (%watcher-procedure watcher) key (exception-args exception)))))))

(define (%offer handler exception)
  (cond ((%unwinder? handler) (%unwinder-wants? handler exception))
        ((%watcher? handler) (%tell-watcher handler exception) #f)
        (else #t)))

(define (%offer-if-unwinder handler exception)
  (and (%unwinder? handler) (%unwinder-wants? handler exception)))

(define (%raise exception continuable? offer)
  (receive (handler depth) (%find-handler offer exception)
    (cond ((not handler)
           (with-fluid* %handler #f (lambda () (%leave-with-exception exception))))
          ((%guard? handler) (%offer-to-guard handler depth exception continuable? offer))
          ((%unwinder? handler) (%unwind-to handler exception))
          (else
           (with-fluid* %handler depth
             (lambda ()
               (cond (continuable? (handler exception))
                     (else (handler exception)
                           (%raise (make-struct/simple &non-continuable) #f %offer)))))))))

(define*-public (raise-exception exception #:key continuable?)
  "Pass EXCEPTION to the innermost handler.  Only if CONTINUABLE? may the handler return."
  (%raise exception continuable? %offer))

(define (%catch? handler)
  (and (%unwinder? handler) (%takes-throws? handler)))

(define (%may-take-key? handler key)
  (or (not (%catch? handler)) (eq? (%unwinder-type handler) #t) (eq? (%unwinder-type handler) key)))

(define (%throw key arguments offer)
  (if (and (eq? key '%exception) (pair? arguments) (null? (cdr arguments)))
      (%raise (car arguments) #f offer)
      (receive (handler depth) (%find-handler %may-take-key? key)
        (if (%catch? handler)
            (abort-to-prompt handler key arguments)
            (%raise (make-exception-from-throw key arguments) #f offer)))))

(define-public (throw key . arguments)
  "Raise an exception for the innermost catch of KEY, whose handler gets KEY and ARGUMENTS."
  (unless (symbol? key) (reject-argument "throw" 1 key))
  (%throw key arguments %offer))

;; For the errors of C++ code.  With no key, ARGUMENTS is the exception itself.
(define* (%raise-for-host key arguments #:optional (offer %offer))
  (if key
      (%throw key arguments offer)
      (%raise arguments #f offer)))

(define (%raise-to-unwinding-handler key arguments)
  (%raise-for-host key arguments %offer-if-unwinder))

(define (%call-with-unwinder unwinder thunk handler)
  (call-with-prompt unwinder (lambda () (with-fluid* %handler unwinder thunk)) handler))

(define*-public (with-exception-handler handler thunk #:key unwind? (unwind-for-type #t))
  "Call THUNK, and pass what it raises to HANDLER.  With UNWIND?, leave THUNK first, return what
HANDLER returns, and take only the exceptions of UNWIND-FOR-TYPE, a type or a key."
  (unless (procedure? handler) (reject-argument "with-exception-handler" 1 handler))
  (unless (or (eq? unwind-for-type #t) (symbol? unwind-for-type) (exception-type? unwind-for-type))
    (reject-argument "with-exception-handler" 4 unwind-for-type))
  (if unwind?
      (%call-with-unwinder (%make-unwinder unwind-for-type #f) thunk
                           (lambda (continuation exception) (handler exception)))
      (with-fluid* %handler handler thunk)))

(define-public (with-throw-handler key thunk handler)
  "Call THUNK.  If it throws KEY, or anything if KEY is #t, call HANDLER with the key and the
arguments before any unwinding, and then go on with the throw."
  (unless (or (symbol? key) (eq? key #t)) (reject-argument "with-throw-handler" 1 key))
  (with-fluid* %handler (%make-watcher key handler (make-fluid #f)) thunk))

(define-public catch
  (case-lambda
    "Call THUNK.  If it throws KEY, or anything if KEY is #t, unwind and call HANDLER with the key
and the arguments.  PRE-UNWIND-HANDLER is called likewise before unwinding."
    ((key thunk handler)
     (unless (or (symbol? key) (eq? key #t)) (reject-argument "catch" 1 key))
     (unless (procedure? handler) (reject-argument "catch" 3 handler))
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

;; The compiler calls this in place of error when MESSAGE is a literal.
(define (%error-with-message message . irritants)
  (let loop ((template (if (string-index message #\~)
                           (string-join (string-split message #\~) "~~")
                           message))
             (rest irritants))
    (if (null? rest)
        (throw 'misc-error #f template irritants #f)
        (loop (string-append template " ~S") (cdr rest)))))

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

;; The tests run where the exception was raised, and only the body of the chosen clause outside.
(define-syntax-rule (guard (variable clause ...) body more ...)
  (%guard (lambda () body more ...)
          (lambda (variable) (%choose-clause clause ...))))

;; Gives a thunk for the body of the first clause whose test is true, or #f.
(define-syntax %choose-clause
  (syntax-rules (else =>)
    ((_) #f)
    ((_ (else body more ...)) (lambda () body more ...))
    ((_ (test) clause ...) (%choose-clause (test => values) clause ...))
    ((_ (test => receiver) clause ...)
     (let ((value test)) (if value (lambda () (receiver value)) (%choose-clause clause ...))))
    ((_ (generator test => receiver) clause ...)
     (%choose-clause ((receive results generator (and (apply test results) results))
                      => (lambda (results) (apply receiver results)))
                     clause ...))
    ((_ (test body more ...) clause ...)
     (if test (lambda () body more ...) (%choose-clause clause ...)))))

(define (%guard thunk choose)
  (%call-with-unwinder (%make-unwinder choose #f) thunk (lambda (continuation body) (body))))

(define (%guard? handler)
  (and (%unwinder? handler) (procedure? (%unwinder-type handler))))

(define (%offer-to-guard guard depth exception continuable? offer)
  (define (choose) ((%unwinder-type guard) exception))
  (if (memq (exception-kind exception) '(stack-overflow out-of-memory))
      ;; The tests have no room to run here.
      (abort-to-prompt guard (lambda () ((or (choose) (raise-exception exception)))))
      (with-fluid* %handler depth
        (lambda ()
          (let ((body (choose)))
            (if body
                (abort-to-prompt guard body)
                (%raise exception continuable? offer)))))))

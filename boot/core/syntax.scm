;;; The derived forms that are not part of the expander.

(export delay while define-values define-once define-inlinable define-public define-macro defmacro
        defmacro-public define-private syntax-error begin-deprecated start-stack)

(define-syntax-rule (delay expression)
  (make-promise (lambda () expression)))

(define-syntax-rule (receive formals expression body more ...)
  (call-with-values (lambda () expression) (lambda formals body more ...)))

(define-syntax let*-values
  (syntax-rules ()
    ((_ () body more ...)
     (let () body more ...))
    ((_ ((formals expression) binding ...) body more ...)
     (receive formals expression (let*-values (binding ...) body more ...)))))

(define (%formals->list formals)
  (syntax-case formals ()
    (() '())
    ((first . rest) (cons #'first (%formals->list #'rest)))
    (rest (list #'rest))))

(define (%rename-formals formals names)
  (syntax-case formals ()
    (() '())
    ((first . rest) (cons (car names) (%rename-formals #'rest (cdr names))))
    (rest (car names))))

(define-syntax let-values
  (lambda (form)
    (syntax-case form ()
      ((_ (binding) body more ...)
       #'(let*-values (binding) body more ...))
      ((_ ((formals expression) ...) body more ...)
       (let* ((names (map %formals->list #'(formals ...)))
              (temporaries (map generate-temporaries names)))
         (with-syntax ((((name ...) ...) names)
                       (((temporary ...) ...) temporaries)
                       ((renamed ...) (map %rename-formals #'(formals ...) temporaries)))
           #'(let*-values ((renamed expression) ...)
               (let ((name temporary) ... ...) body more ...))))))))

(define-syntax define-values
  (lambda (form)
    (syntax-case form ()
      ((_ formals expression)
       (with-syntax (((name ...) (%formals->list #'formals)))
         (with-syntax (((index ...) (iota (length #'(name ...)))))
           #'(begin
               (define all (receive formals expression (vector name ...)))
               (define name (vector-ref all index)) ...)))))))

(define-syntax-rule (define-once name value)
  (define name (if (module-locally-bound? (current-module) 'name) name value)))

;; A call is cheap and the procedure can be redefined, so nothing is inlined.
(define-syntax-rule (define-inlinable (name formal ...) body more ...)
  (define (name formal ...) body more ...))

(define-syntax define-public
  (syntax-rules ()
    ((_ (name . formals) . body) (begin (define (name . formals) . body) (export name)))
    ((_ name value) (begin (define name value) (export name)))))

(define-syntax-rule (define-private target body ...)
  (define target body ...))

(define-syntax define*-public
  (syntax-rules ()
    ((_ (name . formals) . body) (begin (define* (name . formals) . body) (export name)))
    ((_ name value) (define-public name value))))

(define-syntax define-macro
  (lambda (form)
    (syntax-case form ()
      ((_ (name . formals) documentation body more ...)
       (string? (syntax->datum #'documentation))
       #'(define-macro name documentation (lambda formals body more ...)))
      ((_ (name . formals) body more ...)
       #'(define-macro name (lambda formals body more ...)))
      ((_ name documentation ... procedure)
       (and-map string? (syntax->datum #'(documentation ...)))
       #'(define-syntax name
           (lambda (use) documentation ... (%call-unhygienically procedure use)))))))

(define (%call-unhygienically procedure form)
  (syntax-case form ()
    ((_ . operands) (datum->syntax form (apply procedure (syntax->datum #'operands))))))

(define-syntax-rule (defmacro name formals body more ...)
  (define-macro (name . formals) body more ...))

(define-syntax-rule (defmacro-public name formals body more ...)
  (begin (defmacro name formals body more ...) (export name)))

(define-syntax syntax-error
  (lambda (form)
    (define (reject who use message arguments)
      (syntax-violation (syntax->datum who)
                        (string-join (cons (syntax->datum message)
                                           (map object->string (syntax->datum arguments))))
                        use))
    (syntax-case form ()
      ((_ message argument ...)
       (string? (syntax->datum #'message))
       (reject #f #f #'message #'(argument ...)))
      ;; syntax-rules puts the use of its macro first.
      ((_ (keyword . operands) message argument ...)
       (string? (syntax->datum #'message))
       (reject (and (identifier? #'keyword) #'keyword) #'(keyword . operands)
               #'message #'(argument ...))))))

(define-syntax-rule (begin-deprecated form ...)
  (begin form ...))

(define-syntax-rule (start-stack id expression)
  (%start-stack id (lambda () expression)))

(define (%mentions? datum atoms)
  (let ((seen (make-hash-table)))       ; a literal may be circular
    (let walk ((datum datum))
      (cond ((not (or (pair? datum) (vector? datum))) (memq datum atoms))
            ((hashq-ref seen datum) #f)
            (else (hashq-set! seen datum #t)
                  (if (pair? datum)
                      (or (walk (car datum)) (walk (cdr datum)))
                      (walk (vector->list datum))))))))

(define-syntax while
  (lambda (form)
    (syntax-case form ()
      ((keyword test body ...)
       #`(%with-loop-exits #,(datum->syntax #'keyword '(break continue))
           (let loop () (and test (begin body ... (loop)))))))))

(define (%while loop)
  (let ((tag (list 'while)))
    (define (break . results) (abort-to-prompt tag (if (null? results) '(#t) results)))
    (define (continue) (abort-to-prompt tag #f))
    (let again ()
      (call-with-prompt tag
        (lambda () (loop break continue))
        (lambda (continuation results) (if results (apply values results) (again)))))))

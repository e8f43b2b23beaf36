;;; SRFI 71: `let', `let*' and `letrec' that bind several values.
;;; A binding is (NAME ... EXPRESSION) or ((values . FORMALS) EXPRESSION ...).
(define-module (srfi srfi-71)
  #:use-module ((guile) #:select (let let* letrec) #:prefix core:)
  #:use-module ((srfi srfi-1) #:select (every))
  #:export (uncons uncons-2 uncons-3 uncons-4 uncons-cons unlist unvector
            values->list values->vector)
  #:replace ((let-with-values . let) (let*-with-values . let*) (letrec-with-values . letrec)))

(cond-expand-provide (current-module) '(srfi-71))

(define (plain? bindings)
  (every (lambda (binding) (syntax-case binding () ((name value) (identifier? #'name)) (_ #f)))
         bindings))

(define (formals-and-expression binding form)
  (syntax-case binding (values)
    (((values . formals) expression) #'(formals expression))
    (((values . formals) expression ...) #'(formals (values expression ...)))
    ((first name ... expression)
     (every identifier? #'(first name ...))
     #'((first name ...) expression))
    (_ (syntax-violation #f "bad binding" form binding))))

(define (names-in formals)
  (syntax-case formals ()
    (() '())
    ((name . more) (cons #'name (names-in #'more)))
    (rest (list #'rest))))

(define (with-temporaries bindings form make-body)
  "Return code that evaluates BINDINGS into temporaries, around what MAKE-BODY returns for a list of
(NAME TEMPORARY)."
  (let nest ((bindings bindings) (renamings '()))
    (if (null? bindings)
        (make-body renamings)
        (with-syntax (((formals expression) (formals-and-expression (car bindings) form)))
          (let* ((names (names-in #'formals))
                 (temporaries (generate-temporaries names))
                 (proper? (syntax-case #'formals () ((_ ...) #t) (_ #f))))
            #`(call-with-values (lambda () expression)
                (lambda #,(if proper? temporaries (apply cons* temporaries))
                  #,(nest (cdr bindings) (append renamings (map list names temporaries))))))))))

(define-syntax let-with-values
  (lambda (form)
    "Like `let', named or not, where a binding may take several values."
    (define (expand label bindings body)
      (define (bind pairs) #`(core:let #,@label #,pairs #,@body))
      (if (plain? bindings) (bind bindings) (with-temporaries bindings form bind)))
    (syntax-case form ()
      ((_ (binding ...) body more ...) (expand '() #'(binding ...) #'(body more ...)))
      ((_ label (binding ...) body more ...)
       (identifier? #'label)
       (expand (list #'label) #'(binding ...) #'(body more ...))))))

(define-syntax let*-with-values
  (syntax-rules ()
    "Like `let*', where a binding may take several values."
    ((_ () body more ...) (core:let () body more ...))
    ((_ (binding later ...) body more ...)
     (let-with-values (binding) (let*-with-values (later ...) body more ...)))))

(define-syntax letrec-with-values
  (lambda (form)
    "Like `letrec', where a binding may take several values."
    (syntax-case form ()
      ((_ (binding ...) body more ...)
       (if (plain? #'(binding ...))
           #'(core:letrec (binding ...) body more ...)
           (with-syntax ((((formals expression) ...)
                          (map (lambda (binding) (formals-and-expression binding form))
                               #'(binding ...))))
             #'(core:let ()
                 (define-values formals expression) ...
                 (core:let () body more ...))))))))

(define (uncons pair)
  "Return the car and the cdr of PAIR."
  (values (car pair) (cdr pair)))

(define (uncons-2 items)
  "Return the first two of ITEMS, and the rest."
  (values (car items) (cadr items) (cddr items)))

(define (uncons-3 items)
  "Return the first three of ITEMS, and the rest."
  (values (car items) (cadr items) (caddr items) (cdddr items)))

(define (uncons-4 items)
  "Return the first four of ITEMS, and the rest."
  (values (car items) (cadr items) (caddr items) (cadddr items) (cddddr items)))

(define (uncons-cons alist)
  "Return the first key of ALIST, its value, and the other entries."
  (values (caar alist) (cdar alist) (cdr alist)))

(define (unlist items)
  "Return the elements of the list ITEMS as values."
  (apply values items))

(define (unvector items)
  "Return the elements of the vector ITEMS as values."
  (unlist (vector->list items)))

(define-syntax-rule (values->list expression)
  "Return a list of the values of EXPRESSION."
  (call-with-values (lambda () expression) list))

(define-syntax-rule (values->vector expression)
  "Return a vector of the values of EXPRESSION."
  (call-with-values (lambda () expression) vector))

;;; The forms of GOOPS.  What a name already stands for is found out when a form runs, so expanding
;;; one depends on nothing but its text.
(define-module (oop goops syntax)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module (oop goops slots)
  #:use-module (oop goops methods)
  #:use-module (oop goops class-definition)
  #:use-module (oop goops redefinition)
  #:export (class define-class standard-define-class method define-method define-generic
            define-accessor define-extended-generic define-extended-generics))

(define (present-value name)
  (let ((variable (module-variable (current-module) name)))
    (and variable (variable-bound? variable) (variable-ref variable))))

(define (upgrade! name ensure)
  "Bind NAME to what ENSURE makes of its value, unless that is the same."
  (let* ((former (present-value name))
         (value (ensure former name)))
    (unless (eq? value former) (module-define! (current-module) name value))))

(define (generic-if-absent former name)
  (or former (make-generic name)))

(define (renewed name ensure)
  (let ((former (present-value name)))
    (ensure (and (not (is-a? former <generic>)) former) name)))

(define (bind-class! name class)
  (module-define! (current-module) name (class-redefinition (present-value name) class)))

(define-syntax define-generic
  (lambda (form)
    (syntax-case form ()
      ((_ name) (identifier? #'name) #'(define name (renewed 'name ensure-generic))))))

(define-syntax define-accessor
  (lambda (form)
    (syntax-case form ()
      ((_ name) (identifier? #'name) #'(define name (renewed 'name ensure-accessor))))))

(define-syntax-rule (define-extended-generic name parts)
  (define name (make-extended-generic parts 'name)))

(define-syntax define-extended-generics
  (lambda (form)
    (syntax-case form ()
      ((_ (name ...) #:prefix (prefix ...))
       #`(begin
           #,@(map (lambda (name)
                     (define (prefixed prefix)
                       (datum->syntax name (symbol-append prefix (syntax->datum name))))
                     #`(define-extended-generic #,name
                         (list #,@(map prefixed (syntax->datum #'(prefix ...))))))
                   #'(name ...)))))))

(define (split-class-body form items)
  "Return the slots among ITEMS, each as (name option ...), and the class's options."
  (let split ((items items) (slots '()))
    (syntax-case items ()
      (() (values (reverse slots) '()))
      ((keyword rest ...) (keyword? (syntax->datum #'keyword))
       (values (reverse slots) #'(keyword rest ...)))
      ((name . rest) (identifier? #'name) (split #'rest (cons (list #'name) slots)))
      (((name option ...) . rest) (identifier? #'name)
       (split #'rest (cons #'(name option ...) slots)))
      ((other . rest) (syntax-violation #f "bad slot definition" form #'other)))))

(define (append-map-options form procedure options)
  (syntax-case options ()
    (() '())
    ((keyword value . rest)
     (append (procedure #'keyword #'value) (append-map-options form procedure #'rest)))
    ((keyword) (syntax-violation #f "slot option has no value" form #'keyword))))

(define-syntax class
  (lambda (form)
    (define (option keyword value)
      (if (eq? (syntax->datum keyword) #:init-form)
          (list keyword #`(quote #,value) #:init-thunk #`(lambda () #,value))
          (list keyword value)))
    (define (slot-expression slot)
      #`(list (quote #,(car slot)) #,@(append-map-options form option (cdr slot))))
    (syntax-case form ()
      ((_ (super ...) item ...)
       (call-with-values (lambda () (split-class-body form #'(item ...)))
         (lambda (slots options)
           #`(make-class (list super ...) (list #,@(map slot-expression slots)) #,@options)))))))

(define-syntax define-class
  (lambda (form)
    (define (preparation keyword value)
      (case (and (identifier? value) (syntax->datum keyword))
        ((#:getter #:setter) (list #`(upgrade! (quote #,value) ensure-generic)))
        ((#:accessor) (list #`(upgrade! (quote #,value) ensure-accessor)))
        (else '())))
    (syntax-case form ()
      ((_ name (super ...) item ...) (identifier? #'name)
       (call-with-values (lambda () (split-class-body form #'(item ...)))
         (lambda (slots options)
           #`(begin
               #,@(apply append (map (lambda (slot) (append-map-options form preparation (cdr slot)))
                                     slots))
               (bind-class! 'name (class (super ...) item ... #:name 'name)))))))))

(define-syntax-rule (standard-define-class item ...)
  (define-class item ...))

(define (find-next-method form)
  "Return an identifier in FORM that is spelt next-method, or #f."
  (syntax-case form ()
    ((first . rest) (or (find-next-method #'first) (find-next-method #'rest)))
    (#(element ...) (find-next-method #'(element ...)))
    (_ (and (identifier? form) (eq? (syntax->datum form) 'next-method) form))))

(define-syntax method
  (lambda (form)
    (define (expansion names classes rest body)
      (let ((formals (append names (or rest '())))
            (next-method (find-next-method body)))
        #`(make <method>
            #:specializers (cons* #,@classes #,(if rest #'<top> #''()))
            #:formals (quote #,formals)
            #:body (quote #,body)
            #,@(if next-method
                   #`(#:make-procedure
                      (lambda (next)
                        (lambda #,formals
                          (let ((#,next-method
                                 (case-lambda
                                   (() #,(if rest #`(apply next #,@names #,rest) #`(next #,@names)))
                                   (arguments (apply next arguments)))))
                            #,@body))))
                   #`(#:procedure (lambda #,formals #,@body))))))
    (syntax-case form ()
      ((_ parameters) #'(method parameters *unspecified*))
      ((_ parameters body ...)
       (let parse ((parameters #'parameters) (names '()) (classes '()))
         (define (finish rest) (expansion (reverse names) (reverse classes) rest #'(body ...)))
         (syntax-case parameters ()
           (() (finish #f))
           (rest (identifier? #'rest) (finish #'rest))
           ((name . more) (identifier? #'name)
            (parse #'more (cons #'name names) (cons #'<top> classes)))
           (((name specializer) . more) (identifier? #'name)
            (parse #'more (cons #'name names) (cons #'specializer classes)))
           (_ (syntax-violation 'method "bad parameter" form parameters))))))))

(define-syntax define-method
  (lambda (form)
    (syntax-case form (setter)
      ((_ ((setter name) . parameters) body ...) (identifier? #'name)
       #'(begin (upgrade! 'name ensure-accessor)
                (add-method! (setter name) (method parameters body ...))))
      ((_ (name . parameters) body ...) (identifier? #'name)
       #'(begin (upgrade! 'name generic-if-absent)
                (add-method! name (method parameters body ...)))))))

;;; Calling generic functions.  The runtime keeps a cache for each, by the classes of the arguments,
;;; and comes here for a call that is not in it.
(define-module (oop goops generics)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module ((lode internal) #:select (%allocate-instance %make-method-cache %cache-method!
                                          %empty-method-caches!))
  #:export (apply-generic apply-methods apply-method compute-applicable-methods
            sort-applicable-methods method-more-specific? no-method no-applicable-method
            no-next-method %compute-applicable-methods generic-function-methods
            generic-function-name make-extended-generic merge-generics
            check-instance start-generic! extend-generics! install-method! remove-method!
            specializer-classes standard-generic define-standard-generics define-standard-method))

(define (check-instance object class)
  "Return OBJECT, which must be an instance of CLASS."
  (unless (is-a? object class)
    (scm-error 'wrong-type-arg #f "Not an instance of ~A: ~S"
               (list (struct-ref class class-name-field) object) (list object)))
  object)

(define (generic-function-name generic)
  "Return the name of GENERIC, or #f."
  (procedure-property generic 'name))

(define (specializers method) (field-ref method 'specializers))

(define (specializer-classes method)
  "Return the classes on which METHOD is specialized, as a proper list."
  (let collect ((rest (specializers method)))
    (cond ((pair? rest) (cons (car rest) (collect (cdr rest))))
          ((null? rest) '())
          (else (list rest)))))

(define (relatives generic)
  "Return GENERIC, all that it extends, and all that extend it.  They share their methods with it."
  (define (reach next generic)
    (apply append (map (lambda (other) (cons other (reach next other))) (next generic))))
  (define (extends generic)
    (if (is-a? generic <extended-generic>) (field-ref generic 'extends) '()))
  (define (extended-by generic) (field-ref generic 'extended-by))
  (cons generic (append (reach extends generic) (reach extended-by generic))))

(define (generic-function-methods generic)
  "Return the methods of GENERIC."
  (apply append (map (lambda (relative) (field-ref relative 'methods))
                     (relatives (check-instance generic <generic>)))))

(define (applicable? method classes)
  (and (let match ((wanted (specializers method)) (classes classes))
         (cond ((null? wanted) (null? classes))
               ((not (pair? wanted)) #t)
               (else (and (pair? classes)
                          (subclass? (car classes) (car wanted))
                          (match (cdr wanted) (cdr classes))))))
       ;; Each subclass has its own method for a slot, unless it has defined the slot anew.
       (or (not (is-a? method <accessor-method>))
           (eq? (car classes) (car (specializers method))))))

(define (more-specific? first second classes)
  (let compare ((first (specializers first)) (second (specializers second)) (classes classes))
    (cond ((null? first) #t)
          ((or (null? second) (not (pair? first))) #f)
          ((not (pair? second)) #t)
          ((eq? (car first) (car second)) (compare (cdr first) (cdr second) (cdr classes)))
          (else (let ((order (struct-ref (check-class (car classes)) precedence-field)))
                  (> (length (or (memq (car first) order) '()))
                     (length (or (memq (car second) order) '()))))))))

(define (%compute-applicable-methods generic arguments)
  "Return the methods of GENERIC that suit ARGUMENTS, the most specific first, or #f if none does."
  (let* ((classes (map class-of arguments))
         (methods (filter (lambda (method) (applicable? method classes))
                          (generic-function-methods generic))))
    (cond ((null? methods) #f)
          ((null? (cdr methods)) methods)
          (else (sort methods (lambda (first second) (more-specific? first second classes)))))))

(define (procedure-with-next method make-next)
  (let ((make-procedure (field-ref method 'make-procedure)))
    (if make-procedure (make-procedure (make-next)) (field-ref method 'procedure))))

(define (effective-procedure generic methods)
  (if (null? methods)
      (lambda arguments (no-next-method generic arguments))
      (procedure-with-next (car methods) (lambda () (effective-procedure generic (cdr methods))))))

;; Whether a program has added to the generic functions by which others are called.
(define invocation-customized? #f)

(define (follows-protocol? generic)
  (and invocation-customized? (not (memq (struct-vtable generic) standard-classes))))

(define (call-uncached generic cache arguments)
  (let ((methods (%compute-applicable-methods generic arguments)))
    (if methods
        (let ((procedure (effective-procedure generic methods))
              (index (and (eq? (struct-vtable (car methods)) <accessor-method>)
                          (field-ref (car methods) '%index))))
          (%cache-method! cache arguments (or index procedure))
          (apply procedure arguments))
        (no-applicable-method generic arguments))))

(define (required-count method)
  (let count ((rest (specializers method)) (so-far 0))
    (if (pair? rest) (count (cdr rest) (+ so-far 1)) so-far)))

(define (reset-cache! generic width)
  (letrec ((cache (%make-method-cache width
                                      (lambda arguments
                                        (if (follows-protocol? generic)
                                            (apply-generic generic arguments)
                                            (call-uncached generic cache arguments)))
                                      unbound)))
    (struct-set! generic 0 cache)))

(define (note-new-methods! generic)
  (for-each (lambda (relative)
              (reset-cache! relative
                            (apply max 0 (map required-count (generic-function-methods relative)))))
            (relatives generic)))

(define (start-generic! generic name)
  "Make GENERIC one that is called NAME, unless that is #f, and has no methods."
  (field-set! generic 'methods '())
  (field-set! generic 'extended-by '())
  (when name (set-procedure-property! generic 'name name))
  (reset-cache! generic 0)
  generic)

(define (standard-generic name)
  "Return a new <generic> called NAME."
  (start-generic! (%allocate-instance <generic> unbound) name))

(define (extend-generics! generic parts)
  "Let GENERIC, an extended one, have the methods of PARTS."
  (field-set! generic 'extends parts)
  (for-each (lambda (part)
              (field-set! (check-instance part <generic>) 'extended-by
                          (cons generic (field-ref part 'extended-by))))
            parts)
  (note-new-methods! generic)
  generic)

(define* (make-extended-generic parts #:optional name)
  "Return a generic function called NAME that has the methods of PARTS, a list of them or just one."
  (let* ((parts (if (list? parts) parts (list parts)))
         (with-setters (filter (lambda (part) (is-a? part <generic-with-setter>)) parts))
         (class (cond ((null? with-setters) <extended-generic>)
                      ((and-map (lambda (part) (is-a? part <accessor>)) with-setters)
                       <extended-accessor>)
                      (else <extended-generic-with-setter>)))
         (generic (start-generic! (%allocate-instance class unbound) name)))
    (when (pair? with-setters)
      (field-set! generic 'setter
                  (make-extended-generic (map setter with-setters)
                                         (and name (symbol-append 'setter: name)))))
    (extend-generics! generic parts)))

(define (merge-generics name imports)
  "Return a generic function called NAME that joins IMPORTS, or #f unless they are all generic."
  (and (and-map (lambda (import) (is-a? import <generic>)) imports)
       (make-extended-generic imports name)))

(define (remove-method! method)
  "Take METHOD from its generic function, and from the classes on which it is specialized."
  (let ((generic (field-ref method 'generic-function)))
    (for-each (lambda (class)
                (struct-set! class direct-methods-field
                             (delq method (struct-ref class direct-methods-field))))
              (specializer-classes method))
    (field-set! generic 'methods (delq method (field-ref generic 'methods)))
    (note-new-methods! generic)))

(define (same-specializers? first second)
  (if (and (pair? first) (pair? second))
      (and (eq? (car first) (car second)) (same-specializers? (cdr first) (cdr second)))
      (eq? first second)))

(define (attach-method! generic method)
  (field-set! method 'generic-function generic)
  (field-set! generic 'methods (cons method (field-ref generic 'methods)))
  (let note ((classes (specializer-classes method)))
    (when (pair? classes)
      (unless (memq (car classes) (cdr classes))
        (push-field! (car classes) direct-methods-field method))
      (note (cdr classes)))))

(define (install-method! generic method)
  "Add METHOD to GENERIC, in place of any with the same specializers."
  (let ((wanted (specializers method)))
    (for-each check-class (specializer-classes method))
    (for-each (lambda (other)
                (when (same-specializers? (specializers other) wanted) (remove-method! other)))
              (field-ref generic 'methods)))
  (attach-method! generic method)
  (note-new-methods! generic)
  (when (memq generic (list apply-generic apply-methods apply-method compute-applicable-methods
                            sort-applicable-methods method-more-specific?))
    (set! invocation-customized? #t)
    (%empty-method-caches!)))

;; No standard method has more required parameters.
(define standard-width 4)

(define (add-standard-method! generic specializers procedure make-procedure)
  (attach-method! generic (make-struct/no-tail <method> #f specializers procedure '() '()
                                               make-procedure))
  (reset-cache! generic standard-width))

(define-syntax-rule (define-standard-generics name ...)
  (begin (define name (standard-generic 'name)) ...))

;; A plain define-method for GOOPS's own methods, which need none of the protocol.
(define-syntax define-standard-method
  (syntax-rules ()
    ((_ (generic (parameter class) ...) #:next next body ...)
     (add-standard-method! generic (list class ...) #f
                           (lambda (next) (lambda (parameter ...) body ...))))
    ((_ (generic (parameter class) ...) body ...)
     (add-standard-method! generic (list class ...) (lambda (parameter ...) body ...) #f))
    ((_ (generic (parameter class) ... . rest) body ...)
     (add-standard-method! generic (cons* class ... <top>) (lambda (parameter ... . rest) body ...)
                           #f))))

(define-standard-generics no-method no-applicable-method no-next-method apply-generic apply-methods
  apply-method compute-applicable-methods sort-applicable-methods method-more-specific?)

(define-standard-method (no-method (generic <generic>) (arguments <top>))
  (goops-error "No method defined for ~S" generic))

(define-standard-method (no-applicable-method (generic <generic>) (arguments <top>))
  (goops-error "No applicable method for ~S in call ~S"
               generic (cons (generic-function-name generic) arguments)))

(define-standard-method (no-next-method (generic <generic>) (arguments <top>))
  (goops-error "No next method when calling ~S\nwith arguments ~S" generic arguments))

(define-standard-method (apply-generic (generic <generic>) (arguments <top>))
  (if (null? (generic-function-methods generic))
      (no-method generic arguments)
      (let ((methods (compute-applicable-methods generic arguments)))
        (if (pair? methods)
            (apply-methods generic (sort-applicable-methods generic methods arguments) arguments)
            (no-applicable-method generic arguments)))))

(define-standard-method (compute-applicable-methods (generic <generic>) (arguments <top>))
  (%compute-applicable-methods generic arguments))

(define-standard-method (sort-applicable-methods (generic <generic>) (methods <top>) (arguments <top>))
  (let ((classes (map class-of arguments)))
    (sort methods (lambda (first second) (method-more-specific? first second classes)))))

(define-standard-method (method-more-specific? (first <method>) (second <method>) (classes <top>))
  (more-specific? first second classes))

(define-standard-method (apply-methods (generic <generic>) (methods <list>) (arguments <top>))
  ;; (build-next methods arguments) is the next method, which by default takes those arguments.
  (define (build-next methods arguments)
    (lambda given
      (let ((arguments (if (null? given) arguments given)))
        (if (null? methods)
            (no-next-method generic arguments)
            (apply-method generic methods build-next arguments)))))
  ((build-next methods arguments)))

(define-standard-method (apply-method (generic <generic>) (methods <top>) (build-next <top>)
                                      (arguments <top>))
  (apply (procedure-with-next (car methods) (lambda () (build-next (cdr methods) arguments)))
         arguments))

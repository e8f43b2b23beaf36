;;; Primitives as generic functions, and how instances print.  A numeric primitive tries its methods
;;; when an argument is no number; equal?, write and display try theirs for instances.
(define-module (oop goops primitives)
  #:use-module (oop goops layout)
  #:use-module (oop goops classes)
  #:use-module (oop goops value-classes)
  #:use-module (oop goops generics)
  #:use-module ((lode internal)
                #:select (%extensible-arithmetic? %extend-primitive! %set-instance-comparer!))
  #:export (enable-primitive-generic! primitive-generic-generic extensible-primitive? print-instance))

(define write-generic (standard-generic 'write))
(define display-generic (standard-generic 'display))
(define equal-generic (standard-generic 'equal?))

(define generics `((,write . ,write-generic) (,display . ,display-generic) (,equal? . ,equal-generic)))
(for-each (lambda (entry) (%extend-primitive! (car entry) #f)) generics)

(define (extensible-primitive? object)
  "Return true if OBJECT is a primitive that can have methods."
  (or (%extensible-arithmetic? object) (and (assq object generics) #t)))

(define (folding primitive generic)
  (case-lambda
    ((x y) (generic x y))
    ((x) (generic x))
    ((x y . rest) (apply primitive (primitive x y) rest))))

(define (chaining primitive compare)
  (case-lambda
    ((x y) (compare x y))
    ((x) #t)
    ((x y . rest) (and (primitive x y) (apply primitive y rest)))))

(define (stand-in primitive generic)
  (cond ((memq primitive (list + - * / min max gcd lcm)) (folding primitive generic))
        ((memq primitive (list = < > <= >=)) (chaining primitive generic))
        (else generic)))

;; Guile's compiler writes these in terms of another, so programs rely on that one's methods.
(define (derived-from primitive)
  (cond ((eq? primitive <)
         `((,> . ,(lambda (x y) (< y x)))
           (,<= . ,(lambda (x y) (not (< y x))))
           (,>= . ,(lambda (x y) (not (< x y))))))
        ((eq? primitive +) `((,1+ . ,(lambda (x) (+ x 1)))))
        ((eq? primitive -) `((,1- . ,(lambda (x) (- x 1)))))
        (else '())))

(define (enable! primitive)
  (unless (extensible-primitive? primitive)
    (scm-error 'wrong-type-arg #f "Not a primitive that can have methods: ~S"
               (list primitive) (list primitive)))
  (when (eq? primitive equal?) (%set-instance-comparer! equal-generic))
  (or (assq-ref generics primitive)
      (let ((generic (standard-generic (procedure-name primitive))))
        (set! generics (acons primitive generic generics))
        (%extend-primitive! primitive (stand-in primitive generic))
        (for-each (lambda (entry)
                    (unless (assq (car entry) generics)
                      (%extend-primitive! (car entry) (stand-in (car entry) (cdr entry)))))
                  (derived-from primitive))
        generic)))

(define (enable-primitive-generic! . primitives)
  "Give each of PRIMITIVES a generic function, to which methods can be added."
  (for-each enable! primitives))

(define (primitive-generic-generic primitive)
  "Return the generic function that holds the methods of PRIMITIVE."
  (enable! primitive))

(define-standard-method (equal-generic (first <top>) (second <top>))
  (eqv? first second))

(define* (print-instance object port #:optional (write? #t))
  "Write or display OBJECT on PORT, by its methods."
  ((if write? write-generic display-generic) object port))

(for-each (lambda (class) (struct-set! class vtable-index-printer print-instance)) standard-classes)

(define (name-of class)
  (let ((name (struct-ref class class-name-field)))
    (and (not (unbound? name)) name)))

(define (address object)
  (number->string (object-address object) 16))

(define (print-parts object port . parts)
  (display "#<" port)
  (display (or (name-of (class-of object)) 'instance) port)
  (for-each (lambda (part)
              (when (and part (not (unbound? part)))
                (display " " port)
                (display part port)))
            parts)
  (display ">" port))

(define-standard-method (display-generic (object <top>) (port <top>))
  (if (instance? object) (write-generic object port) (display object port)))

(define-standard-method (write-generic (object <top>) (port <top>))
  (if (instance? object) (print-parts object port (address object)) (write object port)))

(define-standard-method (write-generic (class <class>) (port <top>))
  (print-parts class port (name-of class) (address class)))

(define-standard-method (write-generic (slot <slot>) (port <top>))
  (print-parts slot port (slot-name slot) (address slot)))

(define-standard-method (write-generic (generic <generic>) (port <top>))
  (if (unbound? (field-ref generic 'methods))
      (print-parts generic port (address generic))
      (print-parts generic port (generic-function-name generic)
                   (list (length (generic-function-methods generic))))))

(define-standard-method (write-generic (method <method>) (port <top>))
  (define (names classes)
    (cond ((pair? classes) (cons (names (car classes)) (names (cdr classes))))
          ((is-a? classes <class>) (name-of classes))
          (else classes)))
  (print-parts method port (names (field-ref method 'specializers)) (address method)))

;;; SRFI 10, the #,(TAG ARGUMENT ...) syntax. Once this is loaded, #, no longer reads as `unsyntax'.
(define-module (srfi srfi-10)
  #:use-module ((lode internal) #:select (%check-argument))
  #:export (define-reader-ctor))

(cond-expand-provide (current-module) '(srfi-10))

(define constructors '())

(define (define-reader-ctor tag constructor)
  "Have #,(TAG ARGUMENT ...) read as what (CONSTRUCTOR ARGUMENT ...) returns."
  (%check-argument "define-reader-ctor" 1 symbol? tag)
  (%check-argument "define-reader-ctor" 2 procedure? constructor)
  (set! constructors (assq-set! constructors tag constructor)))

(define (read-construction char port)
  (let* ((line (+ (port-line port) 1))
         (form (read port)))
    (define (reject problem culprit)
      (scm-error 'misc-error "read" "~A:~A: ~A: ~S"
                 (list (or (port-filename port) "#<unknown port>") line problem culprit) #f))
    (unless (and (pair? form) (list? form) (symbol? (car form)))
      (reject "#, needs a list that starts with a tag" form))
    (apply (or (assq-ref constructors (car form)) (reject "#, has no such tag" (car form)))
           (cdr form))))

(read-hash-extend #\, read-construction)

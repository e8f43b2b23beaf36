;;; Evaluating an expression among the local variables of another place.
(define-module (ice-9 local-eval)
  #:use-module (srfi srfi-9)
  #:use-module (system syntax)
  #:use-module ((lode internal) #:select (%chosen-ellipsis %ellipsis-depth))
  #:export (the-environment local-eval local-compile))

(define-record-type <lexical-environment> (make-environment module ellipsis bindings) environment?
  (module environment-module)
  (ellipsis environment-ellipsis)       ; a symbol, or #f
  ;; Each is (NAME variable ACCESSOR), (NAME pattern DEPTH MATCHED) or (NAME macro).
  (bindings environment-bindings))

(define (under-ellipses form depth ellipsis)
  (if (zero? depth) form (list (under-ellipses form (- depth 1) ellipsis) ellipsis)))

;;; Capturing

(define (capture identifier)
  "Return an expression for the binding of IDENTIFIER."
  (call-with-values (lambda () (syntax-local-binding identifier))
    (lambda (kind value)
      (with-syntax ((name identifier))
        (cond ((or (eq? kind 'lexical)
                   (and (procedure? value) (procedure-property value 'captured-variable?)))
               #'(list 'name 'variable (case-lambda (() name) ((new) (set! name new)))))
              ((eq? kind 'pattern-variable)
               (let ((depth (%ellipsis-depth identifier)))
                 (with-syntax ((template (under-ellipses identifier depth #'dots)) (depth depth))
                   #'(list 'name 'pattern depth (with-ellipsis dots (syntax template))))))
              (else #'(list 'name 'macro)))))))

(define (capture-all place)
  (define (visible? identifier)
    (bound-identifier=? identifier (datum->syntax place (syntax->datum identifier))))
  (with-syntax (((binding ...)
                 (map capture (filter visible? (syntax-locally-bound-identifiers place))))
                (module (datum->syntax place (or (syntax-module place)
                                                 (module-name (current-module)))))
                (ellipsis (datum->syntax place (syntax->datum (%chosen-ellipsis)))))
    #'(make-environment (resolve-module 'module) 'ellipsis (list binding ...))))

(define-syntax the-environment
  (lambda (form)
    "Give the bindings that are visible here, or at the identifier that is the operand."
    (syntax-case form ()
      ((keyword) (capture-all #'keyword))
      ((_ place) (identifier? #'place) (capture-all #'place)))))

;;; Evaluating

(define (variable-transformer accessor)
  (let ((transformer
         (make-variable-transformer
          (lambda (form)
            (with-syntax ((access (datum->syntax #'here accessor)))
              (syntax-case form (set!)
                ((set! _ value) #'('access value))
                ((_ . operands) #'(('access) . operands))
                (_ #'('access))))))))
    (set-procedure-property! transformer 'captured-variable? #t)
    transformer))

(define (refuse-macro form)
  (syntax-violation 'local-eval "the-environment does not capture a local macro" form))

;; The keywords are this module's identifiers, so that no captured name can hide them.
(define (bind binding body)
  (let ((name (car binding)))
    (case (cadr binding)
      ((variable)
       `(,#'let-syntax ((,name (,#'quote ,(variable-transformer (caddr binding))))) ,body))
      ((pattern)
       `(,#'with-ellipsis ,#'dots
          (,#'syntax-case (,#'quote ,(cadddr binding)) ()
            (,(under-ellipses name (caddr binding) #'dots) ,body))))
      (else `(,#'let-syntax ((,name ,#'refuse-macro)) ,body)))))

(define (local-eval expression environment)
  "Evaluate EXPRESSION in ENVIRONMENT, which is a module or comes from the-environment."
  (cond ((environment? environment)
         (eval (let wrap ((bindings (environment-bindings environment)))
                 (if (pair? bindings)
                     (bind (car bindings) (wrap (cdr bindings)))
                     `(,#'with-ellipsis ,(or (environment-ellipsis environment) '...)
                        (,#'if #t ,expression))))
               (environment-module environment)))
        ((module? environment) (eval expression environment))
        (else (scm-error 'wrong-type-arg "local-eval" "Not a lexical environment: ~S"
                         (list environment) (list environment)))))

(define* (local-compile expression environment #:key opts)
  "The same as local-eval, since lode compiles all that it evaluates.  OPTS is ignored."
  (local-eval expression environment))

;;; Optional and keyword arguments taken from a list, and more forms of `define*'.
(define-module (ice-9 optargs)
  #:use-module ((lode internal) #:select (define*-public))
  #:re-export (lambda* define* define*-public)
  #:export (let-optional let-optional* let-keywords let-keywords* defmacro* defmacro*-public))

(define (with-defaults bindings)
  (map (lambda (binding)
         (syntax-case binding ()
           (name (identifier? #'name) #'(name #f))
           ((name default) (identifier? #'name) binding)
           (_ (syntax-violation #f "expected a variable, or a variable and its default" binding))))
       bindings))

(define-syntax let-optional*
  (lambda (form)
    "Bind variables to the elements of a rest list or to defaults, and its name to what is left."
    (syntax-case form ()
      ((_ rest (binding ...) first more ...)
       (identifier? #'rest)
       (with-syntax ((((name default) ...) (with-defaults #'(binding ...)))
                     ((index ...) (iota (length #'(binding ...)))))
         #`(let* ((items rest)
                  (count (length items))
                  (name (if (< index count) (list-ref items index) default)) ...
                  (rest (list-tail items (min count #,(length #'(binding ...))))))
             first more ...))))))

;; Guile's manual has this bind in parallel, but Guile does not, and programs follow Guile.
(define-syntax-rule (let-optional rest bindings first more ...)
  "The same as `let-optional*'."
  (let-optional* rest bindings first more ...))

(define (keyword-alist arguments keywords allow-others?)
  "Return ARGUMENTS as an association list, the last first."
  (define (complain message culprit)
    (scm-error 'keyword-argument-error #f message '() (list culprit)))
  (let loop ((rest arguments) (alist '()))
    (cond ((null? rest) alist)
          ((not (keyword? (car rest))) (complain "Invalid keyword" (car rest)))
          ((null? (cdr rest)) (complain "Keyword argument has no value" (car rest)))
          ((or allow-others? (memq (car rest) keywords))
           (loop (cddr rest) (acons (car rest) (cadr rest) alist)))
          (else (complain "Unrecognized keyword" (car rest))))))

(define (expand-keywords binder form)
  (syntax-case form ()
    ((_ arguments allow-others? (binding ...) first more ...)
     (with-syntax ((((name default) ...) (with-defaults #'(binding ...))))
       (with-syntax (((keyword ...) (map symbol->keyword (syntax->datum #'(name ...)))))
         #`(let ((given (keyword-alist arguments '(keyword ...) allow-others?)))
             (#,binder ((name (cond ((assq keyword given) => cdr) (else default))) ...)
               first more ...)))))))

(define-syntax let-keywords
  (lambda (form)
    "Bind variables to the values of their keywords in a list, or to defaults."
    (expand-keywords #'let form)))

(define-syntax let-keywords*
  (lambda (form)
    "Like `let-keywords', but each default sees the variables before it."
    (expand-keywords #'let* form)))

(define-syntax-rule (defmacro* name formals first more ...)
  "Like `defmacro', with the parameter list of `lambda*'."
  (define-macro name (lambda* formals first more ...)))

(define-syntax-rule (defmacro*-public name formals first more ...)
  "Like `defmacro*', and export NAME."
  (begin (defmacro* name formals first more ...)
         (export name)))

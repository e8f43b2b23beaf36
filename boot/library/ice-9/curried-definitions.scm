;;; Definitions whose head may be nested, as in (define ((adder a) b) (+ a b)).
(define-module (ice-9 curried-definitions)
  #:export ((curried-define*-public . define*-public))
  #:replace ((curried-define . define) (curried-define* . define*)
             (curried-define-public . define-public)))

(define (uncurry form definer abstractor export?)
  (let loop ((operands (syntax-case form () ((_ . operands) #'operands))))
    (syntax-case operands ()
      ;; The documentation belongs to the outermost procedure.
      ((((head . outer) . formals) documentation first more ...)
       (string? (syntax->datum #'documentation))
       (loop #`((head . outer) documentation (#,abstractor formals first more ...))))
      ((((head . outer) . formals) body ...)
       (loop #`((head . outer) (#,abstractor formals body ...))))
      ((target . _)
       export?
       #`(begin (#,definer . #,operands)
                (export #,(syntax-case #'target () ((name . _) #'name) (name #'name)))))
      (_ #`(#,definer . #,operands)))))

(define-syntax curried-define
  (lambda (form)
    "Like the core's `define', but a nested head defines a procedure that returns procedures."
    (uncurry form #'define #'lambda #f)))

(define-syntax curried-define*
  (lambda (form)
    "Like the curried `define', with the parameter lists of `lambda*'."
    (uncurry form #'define* #'lambda* #f)))

(define-syntax curried-define-public
  (lambda (form)
    "Like the curried `define', and export the name."
    (uncurry form #'define #'lambda #t)))

(define-syntax curried-define*-public
  (lambda (form)
    "Like the curried `define*', and export the name."
    (uncurry form #'define* #'lambda* #t)))

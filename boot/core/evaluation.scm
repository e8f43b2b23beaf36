;;; eval.

(define (%run-evaluation evaluation)
  (let loop ((place 0))
    (receive (procedure arguments next) (%next-evaluation-step evaluation place)
      (cond (next (apply procedure arguments) (loop next))
            (procedure (apply procedure arguments))))))

(define-public (primitive-eval form)
  "Evaluate FORM at the top level of the current module."
  (%run-evaluation (%start-evaluation form)))

(define (%call-in-module module thunk)
  (define (swap-modules!) (set! module (set-current-module module)))
  (dynamic-wind swap-modules! thunk swap-modules!))

(define-public (eval form module)
  "Evaluate FORM at the top level of MODULE."
  (unless (module? module) (reject-argument "eval" 2 module))
  (%call-in-module module (lambda () (primitive-eval form))))

(define-public (save-module-excursion thunk)
  "Call THUNK, and afterwards make the current module what it is now."
  (%call-in-module (current-module) thunk))

(define (%evaluate-all read-next)
  "Evaluate each form that READ-NEXT gives, and return the values of the last."
  (let loop ((results (list *unspecified*)))
    (let ((form (read-next)))
      (if (eof-object? form)
          (apply values results)
          (receive results (primitive-eval form)
            (loop results))))))

(define*-public (eval-string text #:optional (module (current-module)))
  "Evaluate the forms in TEXT in MODULE, and return the values of the last."
  (let ((port (open-input-string text)))
    (%call-in-module module (lambda () (%evaluate-all (lambda () (read-syntax port)))))))

(define-public (self-evaluating? object)
  "Return true if OBJECT, as an expression, stands for itself."
  (not (or (symbol? object) (pair? object) (null? object))))

(define-public (procedure-source procedure)
  "Return the source property of PROCEDURE, which it has only if it was given one, or #f."
  (procedure-property procedure 'source))

(define (%disassemble procedure)
  (display (%disassembly procedure)))

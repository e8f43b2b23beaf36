;;; Small combinators, hooks, promises and object properties.

(define-public (identity x)
  "Return X."
  x)

(define-public (const value)
  "Return a procedure that ignores its arguments and returns VALUE."
  (lambda _ value))

(define-public (negate predicate)
  "Return a procedure that answers the opposite of PREDICATE."
  (case-lambda
    ((x) (not (predicate x)))
    (arguments (not (apply predicate arguments)))))

(define-public (compose procedure . more)
  "Return a procedure that calls the last of the procedures, and each before it on the results."
  (if (null? more)
      procedure
      (let ((inner (apply compose more)))
        (case-lambda
          ((x) (call-with-values (lambda () (inner x)) procedure))
          (arguments (call-with-values (lambda () (apply inner arguments)) procedure))))))

(define-public (noop . arguments)
  "Return the first argument, or #f if there is none."
  (and (pair? arguments) (car arguments)))

(define-public (and=> value procedure)
  "Return (PROCEDURE VALUE), or #f if VALUE is #f."
  (and value (procedure value)))

(define-public (force promise)
  "Return the value of PROMISE, which is computed the first time."
  (unless (promise? promise) (reject-argument "force" 1 promise))
  (let ((thunk (%promise-thunk promise)))
    (%settle-promise! promise (and thunk (thunk)))))

;;; Hooks

(define (hook-argument who hook)
  (if (hook? hook) hook (reject-argument who 1 hook)))

(define (suits-hook? procedure hook)
  (and (procedure? procedure)
       (let ((arity (procedure-minimum-arity procedure))
             (count (%hook-arity hook)))
         (or (not arity)
             (and (<= (car arity) count)
                  (or (caddr arity) (<= count (+ (car arity) (cadr arity)))))))))

(define*-public (add-hook! hook procedure #:optional last?)
  "Make PROCEDURE the first that HOOK runs, or the last if LAST? is true."
  (let ((others (delq procedure (hook->list (hook-argument "add-hook!" hook)))))
    (unless (suits-hook? procedure hook) (reject-argument "add-hook!" 2 procedure))
    (%set-hook-procedures! hook
                           (if last? (append others (list procedure)) (cons procedure others)))))

(define-public (remove-hook! hook procedure)
  "Remove PROCEDURE from HOOK."
  (%set-hook-procedures! hook (delq procedure (hook->list (hook-argument "remove-hook!" hook)))))

(define-public (run-hook hook . arguments)
  "Call each procedure of HOOK on ARGUMENTS."
  (unless (= (length arguments) (%hook-arity (hook-argument "run-hook" hook)))
    (scm-error 'misc-error "run-hook" "Hook ~S requires ~A arguments"
               (list hook (%hook-arity hook)) #f))
  (for-each (lambda (procedure) (apply procedure arguments)) (hook->list hook)))

;;; Object properties, which do not keep their object alive

(define-public (make-object-property)
  "Return a procedure with a setter that holds one value for each object, #f at first."
  (let ((table (make-weak-key-hash-table)))
    (make-procedure-with-setter (lambda (object) (hashq-ref table object))
                                (lambda (object value) (hashq-set! table object value)))))

(define object-property-table (make-weak-key-hash-table))

(define-public (object-properties object)
  "Return the alist of the properties of OBJECT."
  (hashq-ref object-property-table object '()))

(define-public (set-object-properties! object alist)
  "Make ALIST the properties of OBJECT."
  (hashq-set! object-property-table object alist))

(define-public (object-property object key)
  "Return the property KEY of OBJECT, or #f."
  (assq-ref (object-properties object) key))

(define-public (set-object-property! object key value)
  "Make VALUE the property KEY of OBJECT."
  (set-object-properties! object (assq-set! (object-properties object) key value))
  value)

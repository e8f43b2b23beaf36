;;; The handlers of #:duplicates as procedures.
;;;
;;; A handler takes the module, the name, the interface and value of the earlier import and of the
;;; later one, and two arguments that are always #f.  It returns a variable, or #f to ask the next.
;;; The runtime does the work of the standard handlers itself, unless they stand beside others.

(define %standard-handler-names
  '(check warn replace warn-override-core first last noop merge-generics merge-accessors))

(define (%make-standard-handler kind)
  (define (handler module name earlier earlier-value later later-value variable value)
    (case kind
      ((check) (scm-error 'misc-error #f "~A: `~A' imported from both ~A and ~A"
                          (list (module-name module) name (module-name earlier) (module-name later))
                          #f))
      ((replace) (let ((earlier? (%replaces? earlier name)))
                   (and (not (eq? earlier? (%replaces? later name)))
                        (module-variable (if earlier? earlier later) name))))
      ((warn-override-core) (and (eq? earlier the-scm-module) (module-variable later name)))
      ((first) (module-variable earlier name))
      ((last) (module-variable later name))
      ((merge-generics merge-accessors)
       (let ((generic (and (%may-be-generic? earlier-value) (%may-be-generic? later-value)
                           (%merge-generics name (list earlier-value later-value)))))
         (and generic (make-variable generic))))
      ((warn noop) #f)))
  (set-procedure-property! handler 'name kind)
  handler)

(define %standard-handlers
  (map (lambda (name) (cons (%make-standard-handler name) name)) %standard-handler-names))

(define-public duplicate-handlers
  (let ((module (make-module)))
    (set-module-name! module 'duplicate-handlers)
    (for-each (lambda (entry) (module-define! module (cdr entry) (car entry))) %standard-handlers)
    module))

(define (%as-list names) (if (list? names) names (list names)))

(define-public (lookup-duplicates-handlers names)
  "Return the procedures that the module duplicate-handlers has for NAMES, a symbol or a list of
them.  For #f, return #f."
  (and names
       (map (lambda (name)
              (or (and (symbol? name) (module-ref duplicate-handlers name #f))
                  (error "invalid duplicate handler name:" name)))
            (%as-list names))))

(define (%name-duplicates-handlers! module names)
  (cond ((and-map (lambda (name) (memq name %standard-handler-names)) (%as-list names))
         (%set-module-duplicates! module names)
         (%set-module-property! module 'duplicates (%as-list names)))
        (else (set-module-duplicates-handlers! module (lookup-duplicates-handlers names)))))

(define-public (module-duplicates-handlers module)
  "Return the procedures that decide between MODULE's imports of one name, or #f for the default."
  (let ((handlers (%module-property module 'duplicates
                                    (and (%user-module? module) (%registered-name module)
                                         (default-duplicate-binding-handler)))))
    (and handlers
         (map (lambda (handler)
                (if (symbol? handler) (module-ref duplicate-handlers handler) handler))
              handlers))))

(define-public (set-module-duplicates-handlers! module handlers)
  "Let HANDLERS, a list of procedures or #f for the default, decide between MODULE's imports of one
name."
  (%check-argument "set-module-duplicates-handlers!" 2
                   (lambda (handlers)
                     (or (not handlers) (and (list? handlers) (and-map procedure? handlers))))
                   handlers)
  (let ((names (and handlers (map (lambda (handler) (assq-ref %standard-handlers handler))
                                  handlers))))
    (cond ((and names (memq #f names))
           (%set-module-duplicates! module '())
           (%set-handler-procedures! module (list-copy handlers)))
          (else (%set-module-duplicates! module names)))
    (%set-module-property! module 'duplicates (and handlers (list-copy handlers)))))

;; The runtime calls this.  OFFERS is (interface variable ...), in the order of the imports.
(define (%settle-duplicates module name handlers offers)
  (define (value-of variable) (and (variable-bound? variable) (variable-ref variable)))
  (let settle ((from (car offers)) (variable (cadr offers)) (rest (cddr offers)))
    (if (null? rest)
        (cons from variable)
        (let* ((rival (car rest))
               (rival-variable (cadr rest))
               (choice (or (or-map (lambda (handler)
                                     (handler module name from (value-of variable)
                                              rival (value-of rival-variable) #f #f))
                                   handlers)
                           rival-variable)))
          (unless (variable? choice)
            (scm-error 'wrong-type-arg #f "a handler of duplicates gave ~S for ~S, not a variable"
                       (list choice name) (list choice)))
          (settle (if (eq? choice rival-variable) rival from) choice (cddr rest))))))

;;; Following the changes to a module: observers, and the table that module-obarray gives.

(define (%check-argument who position valid? value)
  (unless (valid? value) (reject-argument who position value)))

;; The runtime calls this.  NAME is #f if it is the imports that have changed.
(define (%module-changed module name)
  (let ((obarray (%module-property module 'obarray #f)))
    (when (and obarray name)
      (let ((variable (module-local-variable module name)))
        (if variable (hashq-set! obarray name variable) (hashq-remove! obarray name)))))
  (module-modified module))

(define %obarray-owners (make-doubly-weak-hash-table))

;; The runtime calls this too.  KEYS is #f if any may have changed.
(define (%obarray-changed obarray keys)
  (let ((module (hashq-ref %obarray-owners obarray)))
    (when module
      (for-each (lambda (name)
                  (let ((variable (hashq-ref obarray name)))
                    (unless (eq? variable (module-local-variable module name))
                      (if variable (module-add! module name variable) (module-remove! module name)))))
                (or keys (%module-names module))))))

(define (%new-obarray module)
  (let ((table (make-hash-table)))
    (module-for-each (lambda (name variable) (hashq-set! table name variable)) module)
    (hashq-set! %obarray-owners table module)
    (%make-obarray! table)
    table))

(define-public (module-obarray module)
  "Return a hash table from the names of MODULE's own variables to them.  To change either of
the two changes the other."
  (or (%module-property module 'obarray #f)
      (let ((table (%new-obarray module)))
        (%set-module-property! module 'obarray table)
        (%announce-changes! module)
        table)))

(define-public (module-observers module)
  "Return the procedures that module-observe has given MODULE, the latest first."
  (list-copy (%module-property module 'observers '())))

(define-public (module-observe module observer)
  "Call OBSERVER with MODULE after each change to its bindings or imports.  Return a token for
module-unobserve."
  (%check-argument "module-observe" 2 procedure? observer)
  (%set-module-property! module 'observers (cons observer (module-observers module)))
  (%announce-changes! module)
  (cons module observer))

(define*-public (module-observe-weak module key #:optional (observer key))
  "Like module-observe, but only for as long as something else refers to KEY.  OBSERVER replaces any
other with that KEY."
  (%check-argument "module-observe-weak" (if (eq? observer key) 2 3) procedure? observer)
  (unless (%module-property module 'weak-observers #f)
    (%set-module-property! module 'weak-observers (make-weak-key-hash-table)))
  (%announce-changes! module)
  (hashq-set! (%module-property module 'weak-observers #f) key observer))

(define-public (module-unobserve token)
  "Remove the observer for which module-observe returned TOKEN."
  (%check-argument "module-unobserve" 1 (lambda (token) (and (pair? token) (module? (car token))))
                   token)
  (%set-module-property! (car token) 'observers
                         (delq1! (cdr token) (module-observers (car token)))))

(define-public (module-call-observers module)
  "Call each observer of MODULE now."
  (let ((weak (%module-property module 'weak-observers #f)))
    (for-each (lambda (observer) (observer module))
              (append (module-observers module)
                      (if weak (hash-map->list (lambda (key observer) observer) weak) '())))))

;; Within call-with-deferred-observers, a variable that lists the changed modules, latest first.
(define %deferred-modules (make-fluid #f))

(define-public (module-modified module)
  "Call the observers of MODULE, now or at the end of call-with-deferred-observers."
  (%check-argument "module-modified" 1 module? module)
  (let ((deferred (fluid-ref %deferred-modules)))
    (cond ((not deferred) (module-call-observers module))
          ((not (memq module (variable-ref deferred)))
           (variable-set! deferred (cons module (variable-ref deferred)))))))

(define-public (call-with-deferred-observers thunk)
  "Call THUNK, and only when it is left the observers of the modules that it changed, once each."
  (let ((deferred (make-variable '())))
    (dynamic-wind
      noop
      (lambda () (with-fluid* %deferred-modules deferred thunk))
      (lambda ()
        (let ((modules (reverse (variable-ref deferred))))
          (variable-set! deferred '())
          (for-each module-modified modules))))))

;;; The older names for what (system foreign-library) does.

(define (foreign-library-procedure name)
  (module-ref (resolve-interface '(system foreign-library)) name))

(define*-public (dynamic-link #:optional name)
  "Link the C library NAME and return it.  With no name, return the program itself."
  ((foreign-library-procedure 'load-foreign-library) name))

(define-public (dynamic-object? object)
  "Return #t if OBJECT is a foreign library."
  (foreign-library? object))

(define-public (dynamic-unlink library)
  "Accept a foreign library.  It stays linked, since pointers into it may still be in use."
  (unless (foreign-library? library)
    (reject-argument "dynamic-unlink" 1 library)))

(define-public (dynamic-pointer name library)
  "Return a pointer to the symbol NAME of LIBRARY."
  ((foreign-library-procedure 'foreign-library-pointer) library name))

(define-public (dynamic-func name library)
  "Return a pointer to the function NAME of LIBRARY."
  (dynamic-pointer name library))

(define-public (dynamic-call function library)
  "Call a C function with no arguments.  FUNCTION is a pointer, or a name in LIBRARY."
  (let ((code (if (pointer? function) function (dynamic-pointer function library)))
        (void 0))
    (foreign-call (%pointer->function void code '() #f))))

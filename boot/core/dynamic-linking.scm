;;; The older names for what (system foreign-library) does, and what the core does by means of it.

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

;; libcrypt is linked at the first call, so that no other program pays for it or needs it.
(define-public (crypt key salt)
  "Return the hash of the password KEY by the C library's crypt, in the way that SALT says."
  (define (foreign name) (module-ref (resolve-interface '(system foreign)) name))
  (define (text->pointer position text)
    (unless (and (string? text) (not (string-index text #\nul)))
      (reject-argument "crypt" position text))
    ((foreign 'string->pointer) text "UTF-8"))
  (let ((hash ((foreign-library-procedure 'foreign-library-function)
               "libcrypt.so.1" "crypt_r" #:return-type '* #:arg-types '(* * *) #:return-errno? #t))
        (room (make-bytevector (* 256 1024) 0))) ; more than any system's struct crypt_data
    (receive (result code)
        (hash (text->pointer 1 key) (text->pointer 2 salt) ((foreign 'bytevector->pointer) room))
      (when ((foreign 'null-pointer?) result)
        (scm-error 'system-error "crypt" "~A" (list (strerror code)) (list code)))
      ;; The result lies in ROOM, and reading it from there keeps that alive.
      (let ((start (- ((foreign 'pointer-address) result)
                      ((foreign 'pointer-address) ((foreign 'bytevector->pointer) room)))))
        ((foreign 'pointer->string) ((foreign 'bytevector->pointer) room start))))))

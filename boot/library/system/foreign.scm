;;; Calling C functions, being called by them, and sharing memory with them.
(define-module (system foreign)
  #:use-module ((lode internal)
                #:select (pointer? make-pointer set-pointer-finalizer! pointer-address null-pointer?
                          scm->pointer pointer->scm dereference-pointer pointer->bytevector
                          bytevector->pointer sizeof alignof make-c-struct parse-c-struct
                          procedure->pointer foreign-call %pointer->function %c-string-length
                          %bytes->c-string reject-argument string->utf8))
  #:use-module (ice-9 iconv)
  #:re-export (pointer? make-pointer set-pointer-finalizer! pointer-address null-pointer?
               scm->pointer pointer->scm dereference-pointer pointer->bytevector bytevector->pointer
               sizeof alignof make-c-struct parse-c-struct procedure->pointer)
  #:export (void float double complex-float complex-double
            int8 uint8 int16 uint16 int32 uint32 int64 uint64
            short unsigned-short int unsigned-int long unsigned-long
            size_t ssize_t ptrdiff_t intptr_t uintptr_t
            %null-pointer string->pointer pointer->string pointer->procedure
            define-wrapped-pointer-type))

;;; Types.  loader/foreign/c_type.cpp has the same numbers.

(define void 0)
(define float 1)
(define double 2)
(define uint8 3)
(define int8 4)
(define uint16 5)
(define int16 6)
(define uint32 7)
(define int32 8)
(define uint64 9)
(define int64 10)
(define complex-float 11)
(define complex-double 12)

;; lode is built only for 64-bit Linux.
(define short int16)
(define unsigned-short uint16)
(define int int32)
(define unsigned-int uint32)
(define long int64)
(define unsigned-long uint64)
(define size_t uint64)
(define ssize_t int64)
(define ptrdiff_t int64)
(define intptr_t int64)
(define uintptr_t uint64)

(define %null-pointer (make-pointer 0))

;;; Strings

(define (conversion-strategy)
  (port-conversion-strategy #f))

(define* (string->pointer string #:optional (encoding "UTF-8"))
  "Return a pointer to a copy of STRING in ENCODING, with a zero at its end.  The copy lasts while
the pointer is reachable."
  (unless (string? string) (reject-argument "string->pointer" 1 string))
  (unless (string? encoding) (reject-argument "string->pointer" 2 encoding))
  (%bytes->c-string (if (string=? encoding "UTF-8")
                        (string->utf8 string)
                        (string->bytevector string encoding (conversion-strategy)))))

(define* (pointer->string pointer #:optional (length -1) (encoding "UTF-8"))
  "Return the text in ENCODING of the LENGTH bytes at POINTER, or of those before a zero if LENGTH
is -1."
  (unless (pointer? pointer) (reject-argument "pointer->string" 1 pointer))
  (unless (exact-integer? length) (reject-argument "pointer->string" 2 length))
  (unless (string? encoding) (reject-argument "pointer->string" 3 encoding))
  (cond ((zero? length) (string))
        ((null-pointer? pointer)
         (scm-error 'misc-error "pointer->string" "null pointer dereference" '() #f))
        (else
         (bytevector->string
          (pointer->bytevector pointer (if (= length -1) (%c-string-length pointer) length))
          encoding
          (conversion-strategy)))))

;;; Functions

;; A procedure of COUNT arguments that calls FUNCTION.  It is a plain one if there are that many
;; NAMEs, and otherwise foreign-call counts them.
(define-syntax caller
  (syntax-rules ()
    ((_ function count (argument ...) ())
     (lambda arguments (apply foreign-call function arguments)))
    ((_ function count (argument ...) (name more ...))
     (if (= count (length '(argument ...)))
         (lambda (argument ...) (foreign-call function argument ...))
         (caller function count (argument ... name) (more ...))))))

(define* (pointer->procedure result pointer parameters #:key return-errno?)
  "Return a procedure that calls the C function at POINTER, which takes the list of types PARAMETERS
and returns the type RESULT.  With RETURN-ERRNO?, it returns errno as a second value."
  (let* ((function (%pointer->function result pointer parameters return-errno?))
         (count (length parameters)))
    (caller function count () (a b c d e f g h i j k l m))))

;;; Pointers as types of their own

(define (wrapped-pointer-type name print)
  "Return a new record type, its predicate, and the procedures that wrap and unwrap a pointer."
  (let* ((type (make-record-type name '(pointer) print))
         (make (record-constructor type))
         (by-address (make-weak-value-hash-table)))
    (define (wrap pointer)
      (let ((address (pointer-address pointer)))
        (or (hashv-ref by-address address)
            (let ((wrapped (make pointer)))
              (hashv-set! by-address address wrapped)
              wrapped))))
    (values type (record-predicate type) wrap (record-accessor type 'pointer))))

(define-syntax-rule (define-wrapped-pointer-type type wrapped? wrap unwrap print)
  "Define TYPE, whose objects each hold a pointer.  WRAP gives the same object for equal pointers,
UNWRAP gives the pointer, and PRINT is called with an object and a port."
  (define-values (type wrapped? wrap unwrap)
    (wrapped-pointer-type 'type (lambda (object port) (print object port)))))

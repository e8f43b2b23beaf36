;;; Guile's additions to SRFI 4: vectors of complex numbers, conversion and copying.
(define-module (srfi srfi-4 gnu)
  #:use-module (lode internal)
  #:re-export
  (make-srfi-4-vector srfi-4-vector-type-size
   c32vector? make-c32vector c32vector c32vector-length c32vector-ref c32vector-set!
   c32vector->list list->c32vector
   c64vector? make-c64vector c64vector c64vector-length c64vector-ref c64vector-set!
   c64vector->list list->c64vector))

(define (convert who type sequence)
  (cond ((typed-vector? sequence type) sequence)
        ((list? sequence) (list->typed-array type 1 sequence))
        ((and (array? sequence) (= (array-rank sequence) 1))
         (list->typed-array type 1 (array->list sequence)))
        (else (reject-argument who 1 sequence))))

(define (typed-vector? object type)
  (and (bytevector? object) (typed-array? object type)))

(define (check-vector who position type vector)
  (unless (typed-vector? vector type)
    (reject-argument who position vector)))

(define (check-index who position index lowest highest)
  (unless (exact-integer? index)
    (reject-argument who position index))
  (unless (<= lowest index highest)
    (scm-error 'out-of-range who "Argument ~A out of range: ~S" (list position index) (list index))))

(define (checked-count who position type vector start end)
  "Return how many elements VECTOR, the argument at POSITION, has from START to END or its end."
  (check-vector who position type vector)
  (let ((length (array-length vector)))
    (check-index who (+ position 1) start 0 length)
    (check-index who (+ position 2) (or end length) start length)
    (- (or end length) start)))

(define (move-elements! target at source start count)
  (let ((size (srfi-4-vector-type-size source)))
    (bytevector-copy! source (* start size) target (* at size) (* count size))))

(define (copy who type vector start end)
  (let* ((count (checked-count who 1 type vector start end))
         (result (make-srfi-4-vector type count)))
    (move-elements! result 0 vector start count)
    result))

(define (copy-into! who type target at source start end)
  (check-vector who 1 type target)
  (let ((count (checked-count who 3 type source start end)))
    (check-index who 2 at 0 (- (array-length target) count))
    (move-elements! target at source start count)))

(define-syntax-rule (define-operations type any->vector vector-copy vector-copy!)
  (begin
    (define (any->vector sequence)
      "Return SEQUENCE, a list or an array of rank 1, as a vector of this type."
      (convert (symbol->string 'any->vector) 'type sequence))
    (define* (vector-copy vector #:optional (start 0) end)
      "Return a new vector of the elements of VECTOR from START to END."
      (copy (symbol->string 'vector-copy) 'type vector start end))
    (define* (vector-copy! target at source #:optional (start 0) end)
      "Copy into TARGET, from index AT, the elements of SOURCE from START to END."
      (copy-into! (symbol->string 'vector-copy!) 'type target at source start end))
    (export any->vector vector-copy vector-copy!)))

(define-operations u8 any->u8vector u8vector-copy u8vector-copy!)
(define-operations s8 any->s8vector s8vector-copy s8vector-copy!)
(define-operations u16 any->u16vector u16vector-copy u16vector-copy!)
(define-operations s16 any->s16vector s16vector-copy s16vector-copy!)
(define-operations u32 any->u32vector u32vector-copy u32vector-copy!)
(define-operations s32 any->s32vector s32vector-copy s32vector-copy!)
(define-operations u64 any->u64vector u64vector-copy u64vector-copy!)
(define-operations s64 any->s64vector s64vector-copy s64vector-copy!)
(define-operations f32 any->f32vector f32vector-copy f32vector-copy!)
(define-operations f64 any->f64vector f64vector-copy f64vector-copy!)
(define-operations c32 any->c32vector c32vector-copy c32vector-copy!)
(define-operations c64 any->c64vector c64vector-copy c64vector-copy!)

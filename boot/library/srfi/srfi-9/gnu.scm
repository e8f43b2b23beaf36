;;; Guile's additions to SRFI 9: printers, and records that are copied in place of being changed.
(define-module (srfi srfi-9 gnu)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (%accessor-field %copy-record %set-record-type-printer!))
  #:export (set-record-type-printer! define-immutable-record-type set-field set-fields))

(define (set-record-type-printer! type printer)
  "Let each record of TYPE be printed by (PRINTER record port)."
  (%set-record-type-printer! type printer))

(define (with-field record getters value)
  "Return a copy of RECORD in which the field that the path GETTERS leads to holds VALUE."
  (if (null? getters)
      value
      (let* ((field (or (%accessor-field (car getters))
                        (error "set-fields: not the getter of a record's field:" (car getters))))
             (inner (with-field ((car getters) record) (cdr getters) value))
             (copy (%copy-record record)))
        (struct-set! copy (cdr field) inner)
        copy)))

(define-syntax-rule (set-field record (getter more ...) value)
  (with-field record (list getter more ...) value))

(define-syntax set-fields
  (lambda (form)
    (define (starts-with? path start)
      (or (null? start)
          (and (pair? path)
               (free-identifier=? (car path) (car start))
               (starts-with? (cdr path) (cdr start)))))
    (define (check-distinct paths)
      (unless (null? paths)
        (when (or-map (lambda (other)
                        (or (starts-with? other (car paths)) (starts-with? (car paths) other)))
                      (cdr paths))
          (syntax-violation 'set-fields "one field path is a prefix of another" form (car paths)))
        (check-distinct (cdr paths))))
    (syntax-case form ()
      ((_ record ((getter more ...) value) ...)
       (begin
         (check-distinct #'((getter more ...) ...))
         #'(let* ((result record)
                  (result (set-field result (getter more ...) value)) ...)
             result))))))

(define-syntax define-setter
  (syntax-rules ()
    ((_ getter) (begin))
    ((_ getter setter) (define (setter record value) (set-field record (getter) value)))))

(define-syntax define-immutable-record-type
  (syntax-rules ()
    ((_ type constructor predicate (field getter setter ...) ...)
     (begin
       (define-record-type type constructor predicate (field getter) ...)
       (define-setter getter setter ...) ...))))

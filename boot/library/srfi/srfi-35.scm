;;; SRFI 35, conditions. They are the core's exception objects under other names.
(define-module (srfi srfi-35)
  #:use-module ((ice-9 exceptions)
                #:select (&message &external-error exception-with-message? exception-message
                          external-error? (error? . serious-condition?)))
  #:use-module ((guile) #:select ((&error . &serious)))
  #:re-export ((exception-type? . condition-type?) (exception? . condition?)
               (&exception . &condition) &message &serious serious-condition?
               (exception-with-message? . message-condition?)
               (exception-message . condition-message) (external-error? . error?))
  #:re-export-and-replace ((&external-error . &error))
  #:export (make-condition-type make-condition make-compound-condition condition-has-type?
            condition-ref extract-condition define-condition-type condition))

(cond-expand-provide (current-module) '(srfi-35))

(define (make-condition-type name parent fields)
  "Return a new condition type called NAME, which adds FIELDS to those of PARENT."
  (make-exception-type name parent fields))

(define (make-condition type . fields-and-values)
  "Return a condition of TYPE. The other arguments name each field and give its value, in turn."
  (unless (exception-type? type)
    (scm-error 'wrong-type-arg "make-condition" "Not a condition type: ~S" (list type) (list type)))
  (let* ((fields (record-type-fields type))
         (given (let loop ((rest fields-and-values))
                  (cond ((null? rest) '())
                        ((not (memq (car rest) fields)) (error "unknown field" (car rest)))
                        ((null? (cdr rest)) (error "field has no value" (car rest)))
                        (else (acons (car rest) (cadr rest) (loop (cddr rest))))))))
    (apply (record-constructor type)
           (map (lambda (field) (cdr (or (assq field given) (error "field not specified" field))))
                fields))))

(define (make-compound-condition first . more)
  "Return a condition that has the types and fields of all its arguments."
  (apply make-exception first more))

(define (extract-condition condition type)
  "Return the first component of CONDITION that has TYPE, or #f."
  (let ((wanted? (exception-predicate type)))
    (or-map (lambda (part) (and (wanted? part) part)) (simple-exceptions condition))))

(define (condition-has-type? condition type)
  "Return #t if CONDITION, or one of its components, has TYPE."
  (->bool (extract-condition condition type)))

(define (condition-ref condition field)
  "Return the value of FIELD in the first component of CONDITION that has such a field."
  (let loop ((parts (simple-exceptions condition)))
    (when (null? parts)
      (error "invalid field name" field))
    (let ((type (record-type-descriptor (car parts))))
      (if (memq field (record-type-fields type))
          ((record-accessor type field) (car parts))
          (loop (cdr parts))))))

(define-syntax-rule (define-condition-type type parent predicate (field accessor) ...)
  "Define TYPE as a condition type under PARENT, with its PREDICATE and accessors."
  (begin
    (define type (make-condition-type 'type parent '(field ...)))
    (define predicate (exception-predicate type))
    (define accessor (exception-accessor type (record-accessor type 'field)))
    ...))

(define-syntax-rule (condition (type (field value) ...) ...)
  "Make a condition with a component of each TYPE."
  (make-compound-condition (apply make-condition type (append (list 'field value) ...)) ...))

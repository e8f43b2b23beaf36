;;; R6RS's conditions for input and output, which (rnrs io ports) exports.
(define-module (rnrs io ports conditions)
  #:use-module ((lode internal) #:select (&external-error))
  #:export (reading writing))

(define-syntax-rule (define-condition type parent constructor predicate (field accessor) ...)
  (begin
    (define-public type (make-exception-type 'type parent '(field ...)))
    (define-public constructor (record-constructor type))
    (define-public predicate (exception-predicate type))
    (define-public accessor (exception-accessor type (record-accessor type 'field)))
    ...))

(define-condition &i/o &external-error make-i/o-error i/o-error?)
(define-condition &i/o-read &i/o make-i/o-read-error i/o-read-error?)
(define-condition &i/o-write &i/o make-i/o-write-error i/o-write-error?)
(define-condition &i/o-invalid-position &i/o
  make-i/o-invalid-position-error i/o-invalid-position-error? (position i/o-error-position))
(define-condition &i/o-filename &i/o
  make-i/o-filename-error i/o-filename-error? (filename i/o-error-filename))
(define-condition &i/o-file-protection &i/o-filename
  make-i/o-file-protection-error i/o-file-protection-error?)
(define-condition &i/o-file-is-read-only &i/o-file-protection
  make-i/o-file-is-read-only-error i/o-file-is-read-only-error?)
(define-condition &i/o-file-already-exists &i/o-filename
  make-i/o-file-already-exists-error i/o-file-already-exists-error?)
(define-condition &i/o-file-does-not-exist &i/o-filename
  make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?)
(define-condition &i/o-port &i/o make-i/o-port-error i/o-port-error? (port i/o-error-port))
(define-condition &i/o-decoding &i/o-port make-i/o-decoding-error i/o-decoding-error?)
(define-condition &i/o-encoding &i/o-port
  make-i/o-encoding-error i/o-encoding-error? (char i/o-encoding-error-char))

(define (with-conditions port make-direction-error thunk)
  (with-exception-handler
      (lambda (exception)
        (raise-exception
         (case (and (not (i/o-error? exception)) (exception-kind exception))
           ((decoding-error) (make-exception (make-i/o-decoding-error port) exception))
           ((encoding-error)
            (let ((character (car (last-pair (exception-args exception)))))
              (force-output port)       ; the text before the character
              (make-exception (make-i/o-encoding-error port character) exception)))
           ((system-error read-error)
            (make-exception (make-direction-error) (make-i/o-port-error port) exception))
           (else exception))
         #:continuable? #t))
    thunk))

(define-syntax-rule (reading port expression)
  "Evaluate EXPRESSION, which reads from PORT, and add R6RS's conditions to its errors."
  (with-conditions port make-i/o-read-error (lambda () expression)))

(define-syntax-rule (writing port expression)
  "Evaluate EXPRESSION, which writes to PORT, and add R6RS's conditions to its errors."
  (with-conditions port make-i/o-write-error (lambda () expression)))

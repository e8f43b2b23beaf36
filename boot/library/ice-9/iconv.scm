;;; Between strings and their bytes in any encoding.
(define-module (ice-9 iconv)
  #:use-module ((lode internal)
                #:select (bytevector->string put-string %open-output-bytes %output-bytes))
  #:re-export (bytevector->string)
  #:export (string->bytevector call-with-encoded-output-string))

(define* (call-with-encoded-output-string encoding procedure #:optional (strategy 'error))
  "Call PROCEDURE with a port, and return what it wrote as a bytevector in ENCODING.  STRATEGY
says what becomes of a character that ENCODING lacks: error, substitute or escape."
  (let ((port (%open-output-bytes)))
    (set-port-encoding! port encoding)
    (set-port-conversion-strategy! port strategy)
    (procedure port)
    (%output-bytes port)))

(define* (string->bytevector string encoding #:optional (strategy 'error))
  "Return the bytes of STRING in ENCODING.  STRATEGY is error, substitute or escape."
  (call-with-encoded-output-string encoding (lambda (port) (put-string port string)) strategy))

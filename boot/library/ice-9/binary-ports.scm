;;; Reading and writing bytes, and ports on bytevectors and on procedures.
(define-module (ice-9 binary-ports)
  #:use-module (lode internal)
  #:re-export (eof-object get-u8 lookahead-u8 get-bytevector-n get-bytevector-n!
               get-bytevector-some get-bytevector-some! get-bytevector-all get-string-n!
               unget-bytevector put-u8 put-bytevector open-bytevector-input-port
               make-custom-binary-input-port make-custom-binary-output-port
               make-custom-binary-input/output-port)
  #:export (open-bytevector-output-port call-with-input-bytevector call-with-output-bytevector))

(define* (open-bytevector-output-port #:optional transcoder)
  "Return a port, and a procedure that takes from it the bytes written so far."
  (when transcoder
    (error "for a transcoder, use open-bytevector-output-port of (rnrs io ports):" transcoder))
  (let ((port (%open-output-bytes)))
    (values port (lambda () (%output-bytes port #t)))))

(define (call-with-input-bytevector bytevector procedure)
  "Call PROCEDURE with a port that reads BYTEVECTOR."
  (procedure (open-bytevector-input-port bytevector)))

(define (call-with-output-bytevector procedure)
  "Call PROCEDURE with a port, and return what it wrote there as a bytevector."
  (let ((port (%open-output-bytes)))
    (procedure port)
    (%output-bytes port)))

(define-module (scheme read)
  #:use-module ((lode internal) #:select (%set-port-read-option!))
  #:replace (read))

(define* (read #:optional (port (current-input-port)))
  "Read a datum in R7RS's syntax, which PORT then keeps for any later reading."
  (for-each (lambda (option) (%set-port-read-option! port option #t))
            '(r7rs-symbols r6rs-hex-escapes hungry-eol-escapes))
  ((@ (guile) read) port))

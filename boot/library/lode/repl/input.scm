;;; Text that comes an entry at a time, as a port.  The reader asks for more only when it needs it,
;;; so an expression can span entries, and an entry can hold several.
(define-module (lode repl input)
  #:use-module (ice-9 binary-ports)
  #:use-module (rnrs bytevectors)
  #:export (open-entry-port))

(define (open-entry-port name next-entry)
  "Return an input port called NAME on the strings that (NEXT-ENTRY) gives, until it gives none."
  (let ((bytes (make-bytevector 0))
        (taken 0))
    (define (read! target start count)
      (when (= taken (bytevector-length bytes))
        (let ((entry (next-entry)))
          (set! bytes (string->utf8 (if (string? entry) entry "")))
          (set! taken 0)))
      (let ((count (min count (- (bytevector-length bytes) taken))))
        (bytevector-copy! bytes taken target start count)
        (set! taken (+ taken count))
        count))
    (let ((port (make-custom-binary-input-port name read! #f #f #f)))
      (set-port-encoding! port "UTF-8")
      (set-port-filename! port name)
      port)))

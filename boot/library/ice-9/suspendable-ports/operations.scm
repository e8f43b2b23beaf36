;;; The procedures that stand in for the port primitives.  Each does the waiting, and leaves the
;;; result and the errors to its primitive.
(define-module (ice-9 suspendable-ports operations)
  #:use-module (ice-9 suspendable-ports waiting)
  #:use-module (lode internal)
  #:export (suspendable-operations))

;; In BODY, PLAIN is the primitive that is called NAME.
(define-syntax-rule (operations plain ((name . formals) body ...) ...)
  (list (let ((plain name))
          (stand-in 'name plain (lambda* formals body ...)))
        ...))

(define (stand-in name primitive procedure)
  (set-procedure-property! procedure 'name name)
  (set-procedure-property! procedure 'documentation (procedure-documentation primitive))
  (cons name procedure))

(define (count-within size start count)
  "Return COUNT if so many elements follow START.  Else return 0, so that the error need not wait."
  (if (and size (exact-integer? start) (exact-integer? count) (<= 0 start (+ start count) size))
      count
      0))

(define (byte-count bytes start count)
  (count-within (and (bytevector? bytes) (bytevector-length bytes)) start count))

(define (character-count text start count)
  (count-within (and (string? text) (string-length text)) start count))

(define (as-count object)
  (if (exact-integer? object) object 0))

(define byte-reads
  (operations plain
    ((get-u8 port) (await-bytes port 1) (plain port))
    ((lookahead-u8 port) (await-bytes port 1) (plain port))
    ((get-bytevector-some port) (await-bytes port 1) (plain port))
    ((get-bytevector-all port) (await-bytes port #t) (plain port))
    ((get-bytevector-n port count) (await-bytes port (as-count count)) (plain port count))
    ((get-bytevector-n! port bytes start count)
     (await-bytes port (byte-count bytes start count))
     (plain port bytes start count))
    ((get-bytevector-some! port bytes start count)
     (await-bytes port (min 1 (byte-count bytes start count)))
     (plain port bytes start count))))

(define text-reads
  (operations plain
    ((read-char #:optional (port (current-input-port))) (await-text port 1 "") (plain port))
    ((peek-char #:optional (port (current-input-port))) (await-text port 1 "") (plain port))
    ((get-char port) (await-text port 1 "") (plain port))
    ((lookahead-char port) (await-text port 1 "") (plain port))
    ((get-line port) (await-text port #t "\n") (plain port))
    ((get-string-all port) (await-text port #t "") (plain port))
    ((get-string-n port count) (await-text port (as-count count) "") (plain port count))
    ((get-string-n! port text start count)
     (await-text port (character-count text start count) "")
     (plain port text start count))
    ((read-line #:optional (port (current-input-port)) (handle-delim 'trim))
     (await-text port #t "\n")
     (plain port handle-delim))
    ((read-delimited delimiters #:optional (port (current-input-port)) (handle-delim 'trim))
     (await-text port #t delimiters)
     (plain delimiters port handle-delim))
    ((%read-delimited! delimiters text gobble? #:optional (port (current-input-port)) (start 0)
                       (end (and (string? text) (string-length text))))
     (await-text port (character-count text start (- (as-count end) (as-count start))) delimiters)
     (plain delimiters text gobble? port start end))
    ((%read-any-line port)
     (if (%port-may-wait? port) (read-any-line port) (plain port)))
    ((read #:optional (port (current-input-port))) (read-with-retries plain port))
    ((read-syntax #:optional (port (current-input-port))) (read-with-retries plain port))))

(define (read-any-line port)
  (let ((line-and-end (read-delimited "\r\n" port 'split)))
    (when (and (eqv? (cdr line-and-end) #\return) (eqv? (peek-char port) #\newline))
      (read-char port))
    (car line-and-end)))

(define (finish-write port refused)
  (when refused (write-refused port refused)))

(define-syntax-rule (write-with primitive port argument ...)
  (if (%port-may-wait? port)
      (finish-write port (%write-what-fits port primitive argument ...))
      (primitive port argument ...)))

(define (write-range primitive port items range)
  (if (%port-may-wait? port)
      (finish-write port (apply %write-what-fits port primitive items range))
      (apply primitive port items range)))

(define plain-force-output force-output)

(define (flush-and-close close port)
  (define (flush)
    ;; Others may write to the port, or close it, while this waits.
    (let ((refused (and (%port-may-wait? port) (%write-what-fits port plain-force-output))))
      (when refused
        (write-refused port refused)
        (flush))))
  (when (and (%port-may-wait? port) (output-port? port))
    (catch 'system-error
      flush
      (lambda error
        (close port)
        (apply throw error))))
  (close port))

(define writes
  (operations plain
    ((put-u8 port byte) (write-with plain port byte))
    ((put-char port character) (write-with plain port character))
    ((put-bytevector port bytes . range) (write-range plain port bytes range))
    ((put-string port text . range) (write-range plain port text range))
    ((force-output #:optional (port (current-output-port))) (write-with plain port))
    ((close-port port) (flush-and-close plain port))
    ((close-output-port port) (flush-and-close plain port))))

(define connections
  (operations plain
    ((accept socket #:optional (flags 0))
     (let retry ()
       (or (plain socket flags)
           (begin ((current-read-waiter) socket) (retry)))))
    ((connect socket . address)
     (unless (apply plain socket address) (await-connection socket))
     #t)))

;; An alist from the name of each primitive to its stand-in.
(define suspendable-operations (append byte-reads text-reads writes connections))

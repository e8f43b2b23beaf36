;;; The ports of (scheme base).  Every port is both textual and binary, which the report allows.
(define-module (scheme base ports)
  #:use-module ((lode internal)
                #:select (%open-output-bytes %output-bytes %read-any-line bytevector-length
                          get-bytevector-n get-bytevector-n! get-string-n get-u8 lookahead-u8
                          open-bytevector-input-port put-bytevector put-string put-u8))
  #:export (binary-port? get-output-bytevector input-port-open? open-input-bytevector
            open-output-bytevector output-port-open? peek-u8 read-bytevector read-bytevector!
            read-line read-string read-u8 textual-port? write-bytevector write-string write-u8))

(define (textual-port? object)
  "Return #t if OBJECT is a port."
  (port? object))

(define (binary-port? object)
  "Return #t if OBJECT is a port."
  (port? object))

(define (input-port-open? port)
  "Return #t if PORT is open and can be read."
  (and (not (port-closed? port)) (input-port? port)))

(define (output-port-open? port)
  "Return #t if PORT is open and can be written."
  (and (not (port-closed? port)) (output-port? port)))

(define (open-input-bytevector bytevector)
  "Return a port that reads the bytes of BYTEVECTOR."
  (open-bytevector-input-port bytevector))

(define (open-output-bytevector)
  "Return a port that gathers bytes for get-output-bytevector."
  (%open-output-bytes))

(define (get-output-bytevector port)
  "Return the bytes written so far to PORT, which open-output-bytevector made."
  (%output-bytes port))

(define* (read-line #:optional (port (current-input-port)))
  "Read a line that ends in LF, CR or both, and return it without its end."
  (%read-any-line port))

(define* (read-string count #:optional (port (current-input-port)))
  "Read COUNT characters, or fewer if the input ends."
  (get-string-n port count))

(define* (read-u8 #:optional (port (current-input-port)))
  "Read a byte."
  (get-u8 port))

(define* (peek-u8 #:optional (port (current-input-port)))
  "Return the next byte, and leave it to be read."
  (lookahead-u8 port))

(define* (read-bytevector count #:optional (port (current-input-port)))
  "Read COUNT bytes, or fewer if the input ends."
  (get-bytevector-n port count))

(define* (read-bytevector! bytevector #:optional (port (current-input-port)) (start 0)
                           (end (bytevector-length bytevector)))
  "Read into BYTEVECTOR from START to END, and return the number of bytes read."
  (get-bytevector-n! port bytevector start (- end start)))

(define* (write-string string #:optional (port (current-output-port)) (start 0)
                       (end (string-length string)))
  "Write the characters of STRING from START to END."
  (put-string port string start (- end start)))

(define* (write-u8 byte #:optional (port (current-output-port)))
  "Write BYTE."
  (put-u8 port byte))

(define* (write-bytevector bytevector #:optional (port (current-output-port)) (start 0)
                           (end (bytevector-length bytevector)))
  "Write the bytes of BYTEVECTOR from START to END."
  (put-bytevector port bytevector start (- end start)))

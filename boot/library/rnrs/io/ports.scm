;;; R6RS's ports.  They are the ordinary ports, and raise R6RS's conditions.
(define-module (rnrs io ports)
  #:version (6)
  #:use-module ((ice-9 binary-ports)
                #:hide (open-bytevector-input-port open-bytevector-output-port get-string-n!))
  #:use-module ((ice-9 textual-ports) #:prefix plain:)
  #:use-module ((lode internal)
                #:select (%join-ports %port-buffering %open-output-bytes utf8->string
                          %output-bytes %port-tells-position? %port-takes-position?
                          (open-bytevector-input-port . open-input-bytes)))
  #:use-module (rnrs enums)
  #:use-module (rnrs io ports conditions)
  #:use-module (rnrs io ports textual)
  #:use-module (rnrs io ports transcoders)
  #:re-export (eof-object eof-object? port? input-port? output-port? close-port call-with-port
               current-input-port current-output-port current-error-port
               get-u8 lookahead-u8 get-bytevector-n get-bytevector-n! get-bytevector-some
               get-bytevector-all put-u8 put-bytevector make-custom-binary-input-port
               make-custom-binary-output-port make-custom-binary-input/output-port
               make-custom-textual-input-port make-custom-textual-output-port
               make-custom-textual-input/output-port
               latin-1-codec utf-8-codec utf-16-codec make-transcoder native-transcoder
               transcoder-codec transcoder-eol-style transcoder-error-handling-mode
               native-eol-style eol-style error-handling-mode buffer-mode buffer-mode? file-options
               &i/o make-i/o-error i/o-error?
               &i/o-read make-i/o-read-error i/o-read-error?
               &i/o-write make-i/o-write-error i/o-write-error?
               &i/o-invalid-position make-i/o-invalid-position-error i/o-invalid-position-error?
               i/o-error-position
               &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
               &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
               &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
               &i/o-file-already-exists make-i/o-file-already-exists-error
               i/o-file-already-exists-error?
               &i/o-file-does-not-exist make-i/o-file-does-not-exist-error
               i/o-file-does-not-exist-error?
               &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port
               &i/o-decoding make-i/o-decoding-error i/o-decoding-error?
               &i/o-encoding make-i/o-encoding-error i/o-encoding-error? i/o-encoding-error-char)
  #:export (binary-port? textual-port? port-eof? port-transcoder transcoded-port
            port-position set-port-position! port-has-port-position? port-has-set-port-position!?
            output-port-buffer-mode flush-output-port bytevector->string string->bytevector
            open-file-input-port open-file-output-port open-file-input/output-port
            open-bytevector-input-port open-bytevector-output-port call-with-bytevector-output-port
            open-string-input-port open-string-output-port call-with-string-output-port
            standard-input-port standard-output-port standard-error-port
            get-char lookahead-char get-line get-string-all get-string-n get-string-n! get-datum
            put-char put-string put-datum))

;;; Transcoding.

(define (use-transcoder port transcoder)
  "Return PORT, or a port over it, whose text is as TRANSCODER says."
  (if transcoder
      (let ((mode (transcoder-error-handling-mode transcoder))
            (style (transcoder-eol-style transcoder)))
        (set-port-encoding! port (transcoder-codec transcoder))
        (set-port-conversion-strategy! port (if (eq? mode 'replace) 'substitute 'error))
        (let ((text (if (and (eq? style 'none) (not (eq? mode 'ignore)))
                        port
                        (translating-port port style (eq? mode 'ignore)))))
          (%set-port-property! text 'transcoder transcoder)
          text))
      port))

(define (binary-port? port)
  "Return true if each byte of PORT is one character, and it has no transcoder."
  (and (port? port)
       (not (%port-property port 'transcoder))
       (string=? (port-encoding port) (latin-1-codec))))

(define (textual-port? port)
  "Return true if PORT is a port, since every port can carry text."
  (port? port))

(define (port-transcoder port)
  "Return the transcoder of PORT, or #f for a binary port."
  (or (%port-property port 'transcoder)
      (and (not (binary-port? port))
           (make-transcoder (port-encoding port) (native-eol-style)
                            (if (eq? (port-conversion-strategy port) 'error) 'raise 'replace)))))

(define (transcoded-port port transcoder)
  "Return a port for the text that TRANSCODER makes of the bytes of PORT."
  (let ((text (%join-ports (and (input-port? port) port) (and (output-port? port) port))))
    (when (output-port? port) (setvbuf text 'none))
    (use-transcoder text transcoder)))

(define (bytevector->string bytevector transcoder)
  "Return the text that TRANSCODER makes of BYTEVECTOR."
  (get-string-all (open-bytevector-input-port bytevector transcoder)))

(define (string->bytevector string transcoder)
  "Return the bytes that TRANSCODER makes of STRING."
  (call-with-bytevector-output-port (lambda (port) (put-string port string)) transcoder))

;;; Any port.

(define (port-eof? port)
  "Return true if PORT is at the end of its input."
  (eof-object? (if (binary-port? port) (lookahead-u8 port) (lookahead-char port))))

(define (port-has-port-position? port)
  "Return true if port-position works on PORT."
  (or (%port-tells-position? port) (->bool (%port-property port 'tell))))

(define (port-has-set-port-position!? port)
  "Return true if set-port-position! works on PORT."
  (or (%port-takes-position? port) (->bool (%port-property port 'move))))

(define (port-position port)
  "Return the position of PORT: in bytes, or what the procedure of a custom textual port gives."
  (let ((tell (%port-property port 'tell)))
    (if tell (tell) (seek port 0 SEEK_CUR))))

(define (set-port-position! port position)
  "Move PORT to POSITION, as port-position gives it."
  (let ((move (%port-property port 'move)))
    (if move (move position) (seek port position SEEK_SET))))

(define (output-port-buffer-mode port)
  "Return how PORT is buffered: none, line or block."
  (%port-buffering port))

(define (flush-output-port port)
  "Write what PORT has buffered."
  (writing port (force-output port)))

;;; Files.

(define (file-condition file errno)
  ((cond ((= errno EACCES) make-i/o-file-protection-error)
         ((= errno EEXIST) make-i/o-file-already-exists-error)
         ((= errno ENOENT) make-i/o-file-does-not-exist-error)
         ((= errno EROFS) make-i/o-file-is-read-only-error)
         (else make-i/o-filename-error))
   file))

(define (open-with-flags file flags buffering transcoder)
  (let ((port (catch 'system-error
                (lambda () (open file flags))
                (lambda arguments
                  (raise-exception (file-condition file (system-error-errno arguments)))))))
    (set-port-encoding! port (latin-1-codec))
    (setvbuf port buffering)
    (use-transcoder port transcoder)))

(define (creation-flags options)
  (let ((names (if (list? options) options (enum-set->list options))))
    (logior (cond ((memq 'no-create names) 0)
                  ((memq 'no-fail names) O_CREAT)
                  (else (logior O_CREAT O_EXCL)))
            (if (memq 'no-truncate names) 0 O_TRUNC))))

(define* (open-file-input-port file #:optional (options '()) (buffering 'block) transcoder)
  "Return a port that reads FILE: its text through TRANSCODER, or else its bytes."
  (open-with-flags file O_RDONLY buffering transcoder))

(define* (open-file-output-port file #:optional (options '()) (buffering 'block) transcoder)
  "Return a port that writes FILE, which must be new unless OPTIONS, from file-options, differ."
  (open-with-flags file (logior O_WRONLY (creation-flags options)) buffering transcoder))

(define* (open-file-input/output-port file #:optional (options '()) (buffering 'block) transcoder)
  "Like open-file-output-port, for a port that also reads."
  (open-with-flags file (logior O_RDWR (creation-flags options)) buffering transcoder))

(define (standard-input-port)
  "Return a new binary port on the standard input."
  (dup->port 0 "rb"))

(define (standard-output-port)
  "Return a new binary port on the standard output."
  (dup->port 1 "wb"))

(define (standard-error-port)
  "Return a new binary port on the standard error stream."
  (dup->port 2 "wb"))

;;; Memory and procedures.

(define* (open-bytevector-input-port bytevector #:optional transcoder)
  "Return a port that reads BYTEVECTOR, through TRANSCODER if there is one."
  (use-transcoder (open-input-bytes bytevector) transcoder))

(define* (open-bytevector-output-port #:optional transcoder)
  "Return a port, and a procedure that takes from it the bytes written so far."
  (let ((bytes (%open-output-bytes)))
    (values (use-transcoder bytes transcoder) (lambda () (%output-bytes bytes #t)))))

(define* (call-with-bytevector-output-port procedure #:optional transcoder)
  "Call PROCEDURE with a port, close it, and return what was written as a bytevector."
  (call-with-extraction (lambda () (open-bytevector-output-port transcoder)) procedure))

(define (open-string-input-port string)
  "Return a port that reads STRING."
  (open-input-string string))

(define (open-string-output-port)
  "Return a port, and a procedure that takes from it the text written so far."
  (let ((port (open-output-string)))
    (values port (lambda () (utf8->string (%output-bytes port #t))))))

(define (call-with-string-output-port procedure)
  "Call PROCEDURE with a port, close it, and return what was written as a string."
  (call-with-extraction open-string-output-port procedure))

(define (call-with-extraction open procedure)
  (call-with-values open
    (lambda (port extract)
      (call-with-port port procedure)
      (extract))))

;;; Text.

(define (get-char port)
  "Read a character from PORT."
  (reading port (read-char port)))

(define (lookahead-char port)
  "Return the next character of PORT, and leave it to be read."
  (reading port (peek-char port)))

(define (get-line port)
  "Read a line from PORT, and return it without its newline."
  (reading port (plain:get-line port)))

(define (get-string-all port)
  "Read the text of PORT up to the end of its input."
  (reading port (plain:get-string-all port)))

(define (get-string-n port count)
  "Read COUNT characters from PORT, or fewer if the input ends."
  (reading port (plain:get-string-n port count)))

(define (get-string-n! port string start count)
  "Read up to COUNT characters from PORT into STRING at START.  Return how many."
  (reading port (plain:get-string-n! port string start count)))

(define (get-datum port)
  "Read a datum from PORT."
  (reading port (read port)))

(define (put-char port character)
  "Write CHARACTER to PORT."
  (writing port (write-char character port)))

(define (put-string port string . range)
  "Write STRING to PORT, or the part that RANGE gives as a start and a count."
  (writing port (apply plain:put-string port string range)))

(define (put-datum port datum)
  "Write DATUM to PORT as get-datum reads it."
  (writing port (write datum port)))

;;; R6RS's ports that work a character at a time: custom textual ports, and those that translate
;;; line ends or drop what cannot be converted.
(define-module (rnrs io ports textual)
  #:use-module ((lode internal) #:select (%character-reader %make-stream-port %text-writer))
  #:use-module (rnrs base errors)
  #:use-module (rnrs io ports transcoders)
  #:export (translating-port make-custom-textual-input-port make-custom-textual-output-port
            make-custom-textual-input/output-port))

(define (character-port next-character write-text close ready?)
  "Return a port that reads by NEXT-CHARACTER and writes by WRITE-TEXT.  One of them may be #f."
  (let ((port (%make-stream-port (and next-character (%character-reader next-character))
                                 (and write-text (%text-writer write-text))
                                 close ready?)))
    (set-port-encoding! port (utf-8-codec))
    (setvbuf port 'none)
    port))

;;; Translating.

(define (read-valid-char port)
  (catch 'decoding-error
    (lambda () (read-char port))
    (lambda _
      (set-port-conversion-strategy! port 'substitute)
      (read-char port)
      (set-port-conversion-strategy! port 'error)
      (read-valid-char port))))

(define (write-valid-char character port)
  (catch 'encoding-error (lambda () (write-char character port)) noop))

(define (with-line-feeds next-character)
  "Return a procedure like NEXT-CHARACTER that gives a line feed for each line end."
  ;; Looking ahead after a return could wait for input that is not needed yet.
  (define after-return? #f)
  (define (next)
    (let ((character (next-character))
          (continues? after-return?))
      (set! after-return? (eqv? character #\return))
      (case character
        ((#\newline #\x85) (if continues? (next) #\newline))
        ((#\return #\x2028) #\newline)
        (else character))))
  next)

(define (translating-port port eol-style ignores-errors?)
  "Return a port for the text of PORT, whose lines end in EOL-STYLE."
  (define (next-character)
    (if ignores-errors? (read-valid-char port) (read-char port)))
  (define (put character)
    (if ignores-errors? (write-valid-char character port) (write-char character port)))
  (define (write-text text)
    (string-for-each (lambda (character)
                       (if (eqv? character #\newline)
                           (string-for-each put (line-end eol-style))
                           (put character)))
                     text)
    (force-output port))
  (character-port (and (input-port? port)
                       (if (eq? eol-style 'none) next-character (with-line-feeds next-character)))
                  (and (output-port? port) write-text)
                  (lambda () (close-port port))
                  (lambda () (char-ready? port))))

;;; Custom ports.

(define (transfer who procedure text start)
  (let* ((most (- (string-length text) start))
         (count (procedure text start most)))
    (unless (and (exact-integer? count) (<= 0 count most))
      (assertion-violation who "a procedure of the port gave an invalid count" count))
    count))

(define (custom-port who id read! write! get-position set-position! close)
  ;; One character is read at a time, so the port is ahead of its reader only after a peek.
  (define last-read-position #f)
  (define (next-character)
    (let ((text (make-string 1)))
      (when get-position (set! last-read-position (get-position)))
      (and (= (transfer who read! text 0) 1) (string-ref text 0))))
  (define (write-text text)
    (let loop ((done 0))
      (when (< done (string-length text))
        (loop (+ done (transfer who write! text done))))))
  (define port (character-port (and read! next-character) (and write! write-text) close #f))
  (define (take-peeked)
    (if read! (drain-input port) ""))
  (define (tell)
    (let ((peeked (take-peeked)))
      (cond ((string-null? peeked) (get-position))
            (else (unread-string peeked port) last-read-position))))
  (define (move position)
    (take-peeked)
    (set-position! position))
  (check-argument who string? id "a string")
  (for-each (lambda (procedure)
              (when procedure (check-argument who procedure? procedure "a procedure")))
            (list read! write! get-position set-position!))
  (%set-port-property! port 'tell (and get-position tell))
  (%set-port-property! port 'move (and set-position! move))
  port)

(define (make-custom-textual-input-port id read! get-position set-position! close)
  "Return a port called ID that gets its text from (READ! string start count).  GET-POSITION,
SET-POSITION! and CLOSE are procedures or #f."
  (custom-port 'make-custom-textual-input-port id read! #f get-position set-position! close))

(define (make-custom-textual-output-port id write! get-position set-position! close)
  "Return a port called ID that gives its text to (WRITE! string start count).  GET-POSITION,
SET-POSITION! and CLOSE are procedures or #f."
  (custom-port 'make-custom-textual-output-port id #f write! get-position set-position! close))

(define (make-custom-textual-input/output-port id read! write! get-position set-position! close)
  "Return a port called ID that reads text with READ! and writes it with WRITE!.  GET-POSITION,
SET-POSITION! and CLOSE are procedures or #f."
  (custom-port 'make-custom-textual-input/output-port id read! write! get-position set-position!
               close))

;;; R6RS's simple input and output: the core's, but raising R6RS's conditions.
(define-module (rnrs io simple)
  #:version (6)
  #:use-module ((guile) #:select (display) #:prefix core:)
  #:use-module (rnrs io ports)
  #:use-module ((rnrs io ports conditions) #:select (writing))
  #:re-export (close-input-port close-output-port current-error-port current-input-port
               current-output-port eof-object eof-object? input-port? output-port?
               &i/o &i/o-file-already-exists &i/o-file-does-not-exist &i/o-file-is-read-only
               &i/o-file-protection &i/o-filename &i/o-invalid-position &i/o-port &i/o-read
               &i/o-write i/o-error-filename i/o-error-port i/o-error-position
               i/o-error? i/o-file-already-exists-error? i/o-file-does-not-exist-error?
               i/o-file-is-read-only-error? i/o-file-protection-error? i/o-filename-error?
               i/o-invalid-position-error? i/o-port-error? i/o-read-error? i/o-write-error?
               make-i/o-error make-i/o-file-already-exists-error
               make-i/o-file-does-not-exist-error make-i/o-file-is-read-only-error
               make-i/o-file-protection-error make-i/o-filename-error
               make-i/o-invalid-position-error make-i/o-port-error make-i/o-read-error
               make-i/o-write-error)
  #:replace (call-with-input-file call-with-output-file display newline open-input-file
             open-output-file peek-char read read-char with-input-from-file with-output-to-file
             write write-char))

(define (open-input-file file)
  "Return a port that reads the text of FILE."
  (open-file-input-port file (file-options) (buffer-mode block) (native-transcoder)))

(define (open-output-file file)
  "Return a port that writes text to FILE, which must not exist yet."
  (open-file-output-port file (file-options) (buffer-mode block) (native-transcoder)))

(define (call-with-input-file file procedure)
  "Call PROCEDURE with a port that reads FILE, then close it."
  (call-with-port (open-input-file file) procedure))

(define (call-with-output-file file procedure)
  "Call PROCEDURE with a port that writes the new FILE, then close it."
  (call-with-port (open-output-file file) procedure))

(define (with-input-from-file file thunk)
  "Call THUNK with the current input port reading FILE."
  (call-with-input-file file (lambda (port) (with-input-from-port port thunk))))

(define (with-output-to-file file thunk)
  "Call THUNK with the current output port writing the new FILE."
  (call-with-output-file file (lambda (port) (with-output-to-port port thunk))))

(define* (read-char #:optional (port (current-input-port)))
  "Read a character from PORT."
  (get-char port))

(define* (peek-char #:optional (port (current-input-port)))
  "Return the next character of PORT, and leave it to be read."
  (lookahead-char port))

(define* (read #:optional (port (current-input-port)))
  "Read a datum from PORT."
  (get-datum port))

(define* (write-char character #:optional (port (current-output-port)))
  "Write CHARACTER to PORT."
  (put-char port character))

(define* (newline #:optional (port (current-output-port)))
  "End the line on PORT."
  (put-char port #\newline))

(define* (display object #:optional (port (current-output-port)))
  "Write OBJECT to PORT, with its strings and characters as plain text."
  (writing port (core:display object port)))

(define* (write object #:optional (port (current-output-port)))
  "Write OBJECT to PORT as read reads it."
  (put-datum port object))

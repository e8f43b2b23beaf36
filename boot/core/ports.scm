;;; Opening ports, lending them to procedures, and printing for people.

(define-public OPEN_READ "r")
(define-public OPEN_WRITE "w")
(define-public OPEN_BOTH "r+")
(define-public *null-device* "/dev/null")

(define*-public (open-input-file file #:key binary encoding guess-encoding)
  "Return a port that reads FILE."
  (open-file file (if binary "rb" "r") #:encoding encoding #:guess-encoding guess-encoding))

(define*-public (open-output-file file #:key binary encoding)
  "Return a port that writes FILE, which is created or emptied."
  (open-file file (if binary "wb" "w") #:encoding encoding))

(define*-public (open-io-file file #:key binary encoding guess-encoding)
  "Return a port that reads and writes FILE, which must exist."
  (open-file file (if binary "r+b" "r+") #:encoding encoding #:guess-encoding guess-encoding))

(define (%canonical-port-name file style)
  "Return what a port on FILE is called when %file-port-name-canonicalization holds STYLE."
  (define (real-name name)
    (catch 'system-error (lambda () (canonicalize-path name)) (const #f)))
  (define (name-within folder name)
    (let* ((real (real-name folder))
           (prefix (and real (string-append (string-trim-right real #\/) "/"))))
      (and prefix (string-prefix? prefix name) (substring name (string-length prefix)))))
  (or (and=> (real-name file)
             (lambda (name)
               (if (eq? style 'absolute)
                   name
                   (or-map (lambda (folder) (name-within folder name)) %load-path))))
      file))

(define-public (call-with-port port procedure)
  "Call PROCEDURE with PORT, close PORT when it returns, and return its values."
  (call-with-values (lambda () (procedure port))
    (lambda results
      (close-port port)
      (apply values results))))

(define-public (call-with-input-file file procedure . options)
  "Call PROCEDURE with a port that reads FILE, then close it.  OPTIONS are open-input-file's."
  (call-with-port (apply open-input-file file options) procedure))

(define-public (call-with-output-file file procedure . options)
  "Call PROCEDURE with a port that writes FILE, then close it.  OPTIONS are open-output-file's."
  (call-with-port (apply open-output-file file options) procedure))

(define-public (call-with-input-string string procedure)
  "Call PROCEDURE with a port that reads STRING."
  (procedure (open-input-string string)))

(define-public (call-with-output-string procedure)
  "Call PROCEDURE with a port, and return what it wrote there as a string."
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define-public (with-input-from-port port thunk)
  "Call THUNK with PORT as the current input port."
  (parameterize ((current-input-port port)) (thunk)))

(define-public (with-output-to-port port thunk)
  "Call THUNK with PORT as the current output port."
  (parameterize ((current-output-port port)) (thunk)))

(define-public (with-error-to-port port thunk)
  "Call THUNK with PORT as the current error port."
  (parameterize ((current-error-port port)) (thunk)))

(define-public (with-input-from-file file thunk . options)
  "Call THUNK with the current input port reading FILE.  OPTIONS are open-input-file's."
  (apply call-with-input-file file (lambda (port) (with-input-from-port port thunk)) options))

(define-public (with-output-to-file file thunk . options)
  "Call THUNK with the current output port writing FILE.  OPTIONS are open-output-file's."
  (apply call-with-output-file file (lambda (port) (with-output-to-port port thunk)) options))

(define-public (with-error-to-file file thunk . options)
  "Call THUNK with the current error port writing FILE.  OPTIONS are open-output-file's."
  (apply call-with-output-file file (lambda (port) (with-error-to-port port thunk)) options))

(define-public (with-input-from-string string thunk)
  "Call THUNK with the current input port reading STRING."
  (with-input-from-port (open-input-string string) thunk))

(define-public (with-output-to-string thunk)
  "Call THUNK, and return what it wrote to the current output port."
  (call-with-output-string (lambda (port) (with-output-to-port port thunk))))

(define-public (with-error-to-string thunk)
  "Call THUNK, and return what it wrote to the current error port."
  (call-with-output-string (lambda (port) (with-error-to-port port thunk))))

(define-public (file-position port)
  "Return the position of PORT, in bytes."
  (ftell port))

(define*-public (file-set-position port offset #:optional (whence SEEK_SET))
  "Move PORT to OFFSET bytes from WHENCE."
  (seek port offset whence))

(define-public (file-encoding port)
  "Return the encoding that a coding: comment near the start of PORT's file names, or #f."
  (define (name-after text start)
    (let* ((from (or (string-skip text #\space start) (string-length text)))
           (to (or (string-skip text name-character? from) (string-length text))))
      (and (< from to) (string-upcase (substring text from to)))))
  (define (name-character? c)
    (or (char-alphabetic? c) (char-numeric? c) (string-index "_-.:/,+=()" c)))
  (define (in-comment? text at)
    (let ((line-start (or (string-rindex text #\newline 0 at) 0)))
      (or (string-index text #\; line-start at)
          (string-contains text "!#" at))))
  ;; The word must lie in the first 500 bytes, but the name may end after them.
  (let ((start (get-bytevector-n port 600)))
    (and (not (eof-object? start))
         (let* ((text (bytevector->string start "ISO-8859-1"))
                (end (min 500 (string-length text)))
                (at (or (string-contains text "coding:" 0 end)
                        (string-contains text "coding=" 0 end))))
           (unget-bytevector port start)
           (and at (in-comment? text at) (name-after text (+ at 7)))))))

(define-public (make-soft-port procedures mode)
  "Return a port in MODE that works through the vector PROCEDURES, which write a character, write
a string, flush, read a character, close and, if there is a sixth, count the waiting characters."
  (unless (and (vector? procedures) (memv (vector-length procedures) '(5 6)))
    (scm-error 'wrong-type-arg "make-soft-port" "Wrong type argument in position ~A: ~S"
               (list 1 procedures) (list procedures)))
  (let* ((write-text (vector-ref procedures 1))
         (flush (vector-ref procedures 2))
         (next-character (vector-ref procedures 3))
         (waiting (and (= (vector-length procedures) 6) (vector-ref procedures 5)))
         (port (%make-stream-port
                (and (string-index mode (char-set #\r #\+))
                     (%character-reader (lambda () (next-character))))
                (and (string-index mode (char-set #\w #\a #\+))
                     (%text-writer (lambda (text)
                                     (write-text text)
                                     (when flush (flush)))))
                (vector-ref procedures 4)
                (and waiting (lambda () (positive? (waiting)))))))
    (set-port-encoding! port "UTF-8")
    (setvbuf port 'none)
    port))

(define (%join-ports from to)
  "Return a port that reads the bytes of FROM and writes those of TO.  One of them may be #f."
  (%make-stream-port
   (and from
        (lambda (bytes start count)
          (%count-or-zero (get-bytevector-some! from bytes start count))))
   (and to
        (lambda (bytes start count)
          (put-bytevector to bytes start count)
          (force-output to)
          count))
   (lambda ()
     (when to (close-port to))
     (when from (close-port from)))
   (lambda () (char-ready? from))))

(define (%count-or-zero count)
  (if (eof-object? count) 0 count))

(define (%character-reader next-character)
  "Return a custom port's read! that gives, in UTF-8, the characters from NEXT-CHARACTER."
  (let ((pending (open-input-string "")))
    (lambda (bytes start count)
      (when (eof-object? (lookahead-u8 pending))
        (let ((c (next-character)))
          (when (and c (not (eof-object? c)))
            (set! pending (open-input-string (string c))))))
      (%count-or-zero (get-bytevector-n! pending bytes start count)))))

(define (%text-writer write-text)
  "Return a custom port's write! that calls WRITE-TEXT with the text of its UTF-8 bytes."
  (lambda (bytes start count)
    (let ((text (open-output-string)))
      (put-bytevector text bytes start count)
      (write-text (get-output-string text))
      count)))

(define*-public (object->string object #:optional (printer write))
  "Return what PRINTER prints for OBJECT, as a string."
  (call-with-output-string (lambda (port) (printer object port))))

(define-public (format destination text . arguments)
  "Write TEXT to DESTINATION, with its ~ directives applied to ARGUMENTS, as (ice-9 format) does.
DESTINATION is a port, #t for the current output port, or #f to return a string."
  (or (%format-if-simple destination text arguments)
      (apply (%library-procedure '(ice-9 format) 'format) destination text arguments)))

(define-public (peek . objects)
  "Write OBJECTS as a comment on the current output port, and return the last."
  (simple-format #t "~%;;; ~s~%" objects)
  (car (last-pair objects)))

(define-public pk peek)

(define-public (warn . objects)
  "Display OBJECTS as a warning on the current warning port, and return the last."
  (simple-format (current-warning-port) "~%;;; WARNING ~a~%" objects)
  (car (last-pair objects)))

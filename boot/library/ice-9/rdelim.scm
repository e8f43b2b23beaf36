;;; Reading lines and other delimited text.
(define-module (ice-9 rdelim)
  #:use-module ((lode internal)
                #:select (read-line read-delimited %read-delimited!
                          get-string-all get-string-n get-string-n!))
  #:re-export (read-line read-delimited %read-delimited!)
  #:export (%read-line read-line! read-delimited! read-string read-string! write-line))

(define* (%read-line #:optional (port (current-input-port)))
  "Read a line from PORT, and return it paired with what ended it."
  (read-line port 'split))

(define* (read-delimited! delimiters buffer
                          #:optional (port (current-input-port)) (handle-delim 'trim)
                          (start 0) (end (string-length buffer)))
  "Read from PORT into BUFFER up to a character of DELIMITERS.  Return the count, or the
end-of-file object.  HANDLE-DELIM is as for read-line; with split, #f ends a full BUFFER."
  (unless (memq handle-delim '(trim concat peek split))
    (error "unexpected handle-delim value:" handle-delim))
  (let* ((result (%read-delimited! delimiters buffer (not (eq? handle-delim 'peek)) port start end))
         (delimiter (car result))
         (count (cdr result))
         (outcome (if (and (zero? count) (eof-object? delimiter)) delimiter count)))
    (cond ((eq? handle-delim 'split) (cons outcome delimiter))
          ((and (eq? handle-delim 'concat) (char? delimiter))
           (string-set! buffer (+ start count) delimiter)
           (+ count 1))
          (else outcome))))

(define* (read-line! buffer #:optional (port (current-input-port)))
  "Read a line, less its newline, from PORT into BUFFER.  Return the count, or #f if it is longer."
  (let ((result (read-delimited! "\n" buffer port 'split)))
    (and (cdr result) (car result))))

(define* (read-string #:optional (port (current-input-port)) count)
  "Read all the text of PORT, or at most COUNT characters.  At the end of input it is empty."
  (let ((text (if count (get-string-n port count) (get-string-all port))))
    (if (eof-object? text) (string) text)))

(define* (read-string! buffer #:optional (port (current-input-port))
                       (start 0) (end (string-length buffer)))
  "Read from PORT into BUFFER, from START up to END.  Return the count."
  (let ((count (get-string-n! port buffer start (- end start))))
    (if (eof-object? count) 0 count)))

(define* (write-line object #:optional (port (current-output-port)))
  "Display OBJECT and a newline on PORT."
  (display object port)
  (newline port))

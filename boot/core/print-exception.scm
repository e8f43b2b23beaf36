;;; The text of an exception, from its key and arguments, in Guile's words.

(define %exception-printers '())

(define-public (set-exception-printer! key printer)
  "Make print-exception call (PRINTER port key arguments default-printer) for throws to KEY."
  (set! %exception-printers (acons key printer %exception-printers)))

(define-public (print-exception port frame key arguments)
  "Describe on PORT the throw to KEY with ARGUMENTS, and end the line.  FRAME, unless it is #f, says
where that happened."
  (define (default-printer)
    (simple-format port "Throw to key `~a' with args `~s'." key arguments))
  (%print-frame-place frame port)
  (catch #t
    (lambda ()
      (let ((printer (or (assq-ref %exception-printers key) (%standard-exception-printer key))))
        (if printer
            (printer port key arguments default-printer)
            (default-printer))))
    (lambda ignored (display "Error while printing exception." port)))
  (newline port)
  (force-output port))

(define-public (display-error frame port origin message arguments data)
  "Print on PORT a line with MESSAGE, formatted with ARGUMENTS, as an error of the procedure ORIGIN.
FRAME, unless it is #f, says where that happened.  DATA is ignored."
  (%print-frame-place frame port)
  (%print-error-message port origin message arguments)
  (newline port))

(define (%print-frame-place frame port)
  (when (and frame (frame? frame))
    (let ((source (frame-source frame))
          (name (frame-procedure-name frame)))
      (cond (source (simple-format port "~a:~a:~a: " (or (cadr source) "<unnamed port>")
                                   (+ (caddr source) 1) (cdddr source)))
            (name (simple-format port "ERROR: In procedure ~a:~%" name))))))

(define (%print-error-message port origin message arguments)
  (when origin
    (simple-format port "In procedure ~a: " origin))
  (apply format port message (or arguments '())))

(define (%standard-exception-printer key)
  (case key
    ((goops-error host-not-found misc-error no-data no-recovery null-pointer-error out-of-memory
      out-of-range program-error read-error regular-expression-syntax signal stack-overflow
      system-error try-again unbound-variable wrong-number-of-args wrong-type-arg)
     %print-standard-error)
    ((syntax-error) %print-syntax-error)
    ((keyword-argument-error) %print-keyword-error)
    ((%exception) %print-exception-object)
    (else #f)))

(define (%print-standard-error port key arguments default-printer)
  (if (>= (length arguments) 3)
      (%print-error-message port (car arguments) (cadr arguments) (caddr arguments))
      (default-printer)))

(define (%print-keyword-error port key arguments default-printer)
  (simple-format port "~a: ~s" (cadr arguments) (car (cadddr arguments))))

(define (%print-syntax-error port key arguments default-printer)
  (if (>= (length arguments) 5)
      (let ((source (caddr arguments)))
        (display "Syntax error:\n" port)
        (if (pair? source)
            (simple-format port "~a:~a:~a: "
                           (or (assq-ref source 'filename) "unknown file")
                           (and=> (assq-ref source 'line) 1+)
                           (assq-ref source 'column))
            (display "unknown location: " port))
        (apply %print-syntax-complaint port arguments))
      (default-printer)))

(define (%print-syntax-complaint port who message source form subform . more)
  (when who
    (simple-format port "~a: " who))
  (display message port)
  (cond (subform (simple-format port " in subform ~s of ~s" subform form))
        (form (simple-format port " in form ~s" form))))

(define (%exception-parts exception)
  "Return, for each simple exception in EXCEPTION, its type's name and an alist of its fields."
  (map (lambda (part)
         (let ((type (record-type-descriptor part)))
           (cons (record-type-name type)
                 (map (lambda (field) (cons field ((record-accessor type field) part)))
                      (record-type-fields type)))))
       (simple-exceptions exception)))

(define (%print-exception-object port key arguments default-printer)
  (define (print-part part number)
    (let ((fields (cdr part)))
      (simple-format port "\n  ~a. ~a" number (car part))
      (cond ((null? fields))
            ((null? (cdr fields)) (simple-format port ": ~s" (cdar fields)))
            (else (display ":" port)
                  (for-each (lambda (field)
                              (simple-format port "\n      ~a: ~s" (car field) (cdr field)))
                            fields)))))
  (if (and (pair? arguments) (exception? (car arguments)))
      (let ((parts (%exception-parts (car arguments))))
        (display "ERROR:" port)
        (for-each print-part parts (iota (length parts) 1)))
      (default-printer)))

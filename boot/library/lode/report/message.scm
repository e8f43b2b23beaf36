;;; What an exception says, and the place that it names itself.
(define-module (lode report message)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report values)
  #:use-module ((lode internal)
                #:select (%exception-parts %exception-printers %print-syntax-complaint))
  #:export (message-lines own-place))

(define longest-line 1000)
(define longest-form 200)

(define (own-place exception)
  "Return the place in the source that EXCEPTION is about, or #f."
  (match (cons (exception-kind exception) (exception-args exception))
    (('read-error _ _ _ (and place ((? string?) (? integer?) (? integer?)))) place)
    (('syntax-error _ _ (? list? source) . _)
     (match (map (lambda (key) (assq-ref source key)) '(filename line column))
       (((? string? file) (? integer? line) (? integer? column))
        ;; The file of evaluated data goes by its name under the load path.
        (list (if (file-exists? file) file (or (%search-load-path file) file)) (+ line 1) column))
       (_ #f)))
    (_ #f)))

(define (guile-text key arguments)
  (call-with-output-string (lambda (port) (print-exception port #f key arguments))))

;; The reader's message starts with the place, in a numbering of its own.
(define (without-place text place)
  (let ((prefix (simple-format #f "~a:~a:~a: " (first place) (second place) (+ (third place) 1))))
    (if (string-prefix? prefix text)
        (string-drop text (string-length prefix))
        text)))

(define (without-address text procedure)
  (let* ((address (string-append (number->string (object-address procedure) 16) " "))
         (start (string-contains text address)))
    (if start (string-replace text "" start (+ start (string-length address))) text)))

(define (part-text part)
  (string-append "\n  " (symbol->string (car part))
                 (string-concatenate
                  (map (match-lambda ((field . value) (simple-format #f " ~a: ~s" field value)))
                       (cdr part)))))

(define (object-text object)
  "Describe a raised OBJECT: its message and irritants if it has them, then its other parts."
  (if (exception? object)
      (let* ((parts (%exception-parts object))
             (field (lambda (type) (match (assq type parts) ((_ (_ . value)) value) (_ #f)))))
        (string-append
         (if (field '&origin) (simple-format #f "In procedure ~a: " (field '&origin)) "")
         (simple-format #f "~a" (or (field '&message) "Uncaught exception:"))
         (string-concatenate (map (lambda (irritant) (simple-format #f " ~s" irritant))
                                  (match (field '&irritants)
                                    (#f '())
                                    ((? list? irritants) irritants)
                                    (irritant (list irritant)))))
         (string-concatenate
          (map part-text
               (remove (match-lambda
                         (((or '&message '&irritants '&origin) _) #t)
                         (('&error) (field '&message))
                         (_ #f))
                       parts)))))
      (simple-format #f "Uncaught exception: ~s" object)))

(define (syntax-error-text arguments)
  (let ((text (call-with-output-string
                (lambda (port) (apply %print-syntax-complaint port arguments))))
        (message (simple-format #f "~a" (second arguments))))
    (string-append "Syntax error: " (clipped text (+ (string-length message) longest-form)))))

(define (exception-text exception place)
  (let ((key (exception-kind exception))
        (arguments (exception-args exception)))
    (match (cons key arguments)
      (('%exception object) (object-text object))
      (('syntax-error _ _ _ _ _ . _)
       (syntax-error-text arguments))
      ((? (const (own-place exception))) (without-place (guile-text key arguments) place))
      ;; With no code to blame, the fault is in the command line, which calls no procedure.
      ((? (const (not place)) ('system-error "open-file" . rest))
       (guile-text key (cons #f rest)))
      (('match-error (? string? who) (? string? problem) value)
       (simple-format #f "~a: ~a for the value ~a" who problem (value-text value longest-form)))
      (('wrong-number-of-args _ _ ((? procedure? procedure)) _)
       (without-address (guile-text key arguments) procedure))
      (('keyword-argument-error . _) (guile-text key arguments))
      ;; Guile prints some keys raw, numerical-overflow among them, though they carry a message.
      (((? (lambda (key) (not (assq key %exception-printers))))
        (or #f (? string?) (? symbol?)) (? string?) (or #f (? list?)) _)
       (guile-text 'misc-error arguments))
      (_ (guile-text key arguments)))))

(define (message-lines exception place)
  "Return the lines, at least one, of the message of EXCEPTION, whose PLACE may be #f."
  (map (lambda (line) (clipped line longest-line))
       (string-split (string-trim-right (exception-text exception place) #\newline) #\newline)))

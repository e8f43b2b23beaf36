;;; A line for each call of the program's procedures, and for what it returns.
(define-module (lode debug trace)
  #:use-module (ice-9 receive)
  #:use-module (lode debug vm)
  #:use-module (lode report values)
  #:export (call-tracing application-text results-text))

(define widest-value 40)
(define deepest-indented 16)

(define (values-text objects)
  (string-join (map (lambda (object) (value-text object widest-value)) objects)))

(define (application-text procedure arguments)
  "Return the text of a call of PROCEDURE with ARGUMENTS, which are cut short."
  (let ((head (if (procedure? procedure) (or (procedure-name procedure) '_) procedure)))
    (string-append "(" (values-text (cons head arguments)) ")")))

(define (results-text results)
  "Return the text that shows the list RESULTS as what a call gave."
  (if (null? results) "=> no values" (string-append "=> " (values-text results))))

(define (cut-to width line)
  (if (and width (> (string-length line) width))
      (string-append (string-take line (- width 1)) "…")
      line))

(define* (call-tracing thunk #:optional width)
  "Call THUNK, and print its calls of the program's procedures, and their results, in lines of at
most WIDTH characters."
  (define port (current-output-port))
  ;; The depth of the innermost traced call, and the height of its frame.
  (define level (make-parameter (cons -1 #f)))

  (define (show text)
    (let* ((depth (car (level)))
           (indent (if (> depth deepest-indented)
                       (simple-format #f "~a> " depth)
                       (string-concatenate (make-list depth "|  ")))))
      (unless (zero? (port-column port)) (newline port))
      (simple-format port "~a~%" (cut-to width (string-append "trace: " indent text)))))

  (define (call-deeper procedure arguments)
    (let ((inner (cons (+ (car (level)) 1) #f)))
      (parameterize ((level inner))
        (receive results
            (apply-noting-height (lambda (height) (set-cdr! inner height)) procedure arguments)
          (call-observed #f (lambda () (show (results-text results))))
          (apply values results)))))

  ;; A call in a new frame is made again from `call-deeper', which sees it return.  Tail calls then
  ;; come at the same height, and take no more room than they do untraced.
  (define (on-entry kind height procedure arguments)
    (cond ((eqv? height (cdr (level))) (show (application-text procedure arguments)) #f)
          (else (lambda () (call-deeper procedure arguments)))))

  (let ((observer (make-observer on-entry)))
    (want-events! observer #t 0)
    (call-observed observer thunk)))

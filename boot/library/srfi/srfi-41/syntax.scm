;;; The syntax that makes streams and takes them apart.
(define-module (srfi srfi-41 syntax)
  #:use-module (srfi srfi-41 primitives)
  #:export (define-stream stream stream-let stream-match stream-of))

(define-syntax-rule (define-stream (name . formals) body more ...)
  "Define a procedure as `stream-lambda' makes it."
  (define name (stream-lambda formals body more ...)))

(define-syntax stream
  (syntax-rules ()
    "Return a stream of the expressions' values. Each is evaluated when it is needed."
    ((_) stream-null)
    ((_ first more ...) (stream-cons first (stream more ...)))))

(define-syntax-rule (stream-let label ((name value) ...) body more ...)
  "Like a named `let', whose procedure is made by `stream-lambda'."
  ((letrec ((label (stream-lambda (name ...) body more ...))) label) value ...))

(define-syntax-rule (stream-match expression clause ...)
  "Evaluate the first clause, (PATTERN [FENDER] RESULT), that fits the stream from EXPRESSION."
  (let ((subject expression))
    (expect 'stream-match stream? "stream" subject)
    (try-clauses subject clause ...)))

(define-syntax try-clauses
  (syntax-rules ()
    ((_ subject) (throw 'match-error "stream-match" "no matching pattern" subject))
    ((_ subject (pattern result) clause ...) (try-clauses subject (pattern #t result) clause ...))
    ((_ subject (pattern fender result) clause ...)
     (let ((fail (lambda () (try-clauses subject clause ...))))
       (try-pattern subject pattern () (if fender result (fail)) (fail))))))

;; No element is evaluated until the whole shape is known to fit.
(define-syntax try-pattern
  (syntax-rules (_)
    ((try subject () bindings success failure)
     (if (stream-null? subject) (let bindings success) failure))
    ((try subject (_ . more) bindings success failure)
     (if (stream-pair? subject)
         (let ((rest (stream-cdr subject))) (try-pattern rest more bindings success failure))
         failure))
    ((try subject (name . more) bindings success failure)
     (try-pattern subject (_ . more) ((name (stream-car subject)) . bindings) success failure))
    ((try subject _ bindings success failure) (let bindings success))
    ((try subject name bindings success failure) (let ((name subject) . bindings) success))))

(define-syntax-rule (stream-of element clause ...)
  "Return a stream of ELEMENT for each turn of the clauses: (NAME in STREAM) loops, (NAME is VALUE)
binds, and any other is a test."
  (comprehend element stream-null clause ...))

(define-syntax comprehend
  (syntax-rules (in is)
    ((_ element after) (stream-cons element after))
    ((_ element after (name in source) clause ...)
     (stream-let loop ((rest source))
       (if (stream-null? rest)
           after
           (let ((name (stream-car rest)))
             (comprehend element (loop (stream-cdr rest)) clause ...)))))
    ((_ element after (name is value) clause ...)
     (let ((name value)) (comprehend element after clause ...)))
    ((_ element after test clause ...) (if test (comprehend element after clause ...) after))))

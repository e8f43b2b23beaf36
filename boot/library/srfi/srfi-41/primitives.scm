;;; A stream holds a promise of the empty list, or of a pair: a promise of an element, and a stream.
(define-module (srfi srfi-41 primitives)
  #:use-module (scheme lazy)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
            stream-lambda lazy-stream expect))

(define-record-type <stream>
  (promise->stream promise)
  stream?
  (promise stream-promise))

(set-record-type-printer! <stream> (lambda (stream port) (display "#<stream ...>" port)))

(define (expect who valid? expected value)
  "Raise an error from WHO, which says what was EXPECTED, unless VALUE is VALID?."
  (unless (valid? value)
    (scm-error 'wrong-type-arg who "Wrong type (expecting ~A): ~S" (list expected value)
               (list value))))

(define (promise-of stream)
  (expect #f stream? "stream" stream)
  (stream-promise stream))

(define stream-null (promise->stream (make-promise '())))

(define-syntax-rule (lazy-stream body ...)
  "Return a stream that stands for the one that BODY gives, when that is needed."
  (promise->stream (delay-force (promise-of (let () body ...)))))

(define-syntax-rule (stream-cons element rest)
  "Return a stream of ELEMENT and then the stream REST. Each is evaluated when it is needed."
  (promise->stream (make-promise (cons (delay element) (lazy-stream rest)))))

(define-syntax-rule (stream-lambda formals body more ...)
  "Return a procedure that returns a stream, and evaluates its body when that is needed."
  (lambda formals (lazy-stream body more ...)))

(define (stream-null? object)
  "Return #t if OBJECT is a stream with no elements."
  (and (stream? object) (null? (force (stream-promise object)))))

(define (stream-pair? object)
  "Return #t if OBJECT is a stream with an element."
  (and (stream? object) (pair? (force (stream-promise object)))))

(define (first-pair who stream)
  (expect who stream-pair? "stream with an element" stream)
  (force (stream-promise stream)))

(define (stream-car stream)
  "Return the first element of STREAM."
  (force (car (first-pair 'stream-car stream))))

(define (stream-cdr stream)
  "Return STREAM without its first element."
  (cdr (first-pair 'stream-cdr stream)))

;;; Lazy sequences. A stream holds a promise of the empty list, or of an element and a stream.
(define-module (ice-9 streams)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (make-stream stream-car stream-cdr stream-null? list->stream vector->stream port->stream
            stream->list stream->reversed-list stream->list&length stream->reversed-list&length
            stream->vector stream-fold stream-for-each stream-map))

(define-record-type <stream>
  (promise->stream promise)
  stream?
  (promise stream-promise))

(set-record-type-printer! <stream> (lambda (stream port) (display "#<stream ...>" port)))

(define (make-stream produce state)
  "Return a stream. (PRODUCE STATE) gives an element paired with the next state, or a non-pair."
  (promise->stream (delay (let ((step (produce state)))
                            (if (pair? step)
                                (cons (car step) (make-stream produce (cdr step)))
                                '())))))

(define (stream-null? stream)
  "Return #t if STREAM has no elements."
  (null? (force (stream-promise stream))))

(define (first-pair who stream)
  (when (stream-null? stream)
    (scm-error 'wrong-type-arg who "null stream" '() (list stream)))
  (force (stream-promise stream)))

(define (stream-car stream)
  "Return the first element of STREAM."
  (car (first-pair 'stream-car stream)))

(define (stream-cdr stream)
  "Return STREAM without its first element."
  (cdr (first-pair 'stream-cdr stream)))

(define (list->stream items)
  "Return a stream of the elements of the list ITEMS."
  (make-stream identity items))

(define (vector->stream items)
  "Return a stream of the elements of the vector ITEMS."
  (make-stream (lambda (index)
                 (and (< index (vector-length items)) (cons (vector-ref items index) (+ index 1))))
               0))

(define (port->stream port read-item)
  "Return a stream of what (READ-ITEM PORT) gives, up to the end of the file."
  (make-stream (lambda (port)
                 (let ((item (read-item port)))
                   (and (not (eof-object? item)) (cons item port))))
               port))

(define stream-fold
  (case-lambda
    "Call COMBINE on the elements of the streams and the result so far, until one stream ends."
    ((combine seed stream)
     (if (stream-null? stream)
         seed
         (stream-fold combine (combine (stream-car stream) seed) (stream-cdr stream))))
    ((combine seed stream . more)
     (stream-fold (lambda (row result) (apply combine (append row (list result))))
                  seed (apply stream-map list stream more)))))

(define (stream-map procedure stream . more)
  "Return a stream of the results of PROCEDURE on the elements of the streams, until one ends."
  (make-stream (lambda (streams)
                 (and (not (or-map stream-null? streams))
                      (cons (apply procedure (map stream-car streams)) (map stream-cdr streams))))
               (cons stream more)))

(define (stream-for-each procedure stream . more)
  "Call PROCEDURE on the elements of the streams, until one ends."
  (let loop ((streams (cons stream more)))
    (unless (or-map stream-null? streams)
      (apply procedure (map stream-car streams))
      (loop (map stream-cdr streams)))))

(define (stream->reversed-list stream)
  "Return a list of the elements of STREAM, the last first."
  (stream-fold cons '() stream))

(define (stream->list stream)
  "Return a list of the elements of STREAM."
  (reverse (stream->reversed-list stream)))

(define (with-length items)
  (values items (length items)))

(define (stream->reversed-list&length stream)
  "Return a list of the elements of STREAM, the last first, and their number."
  (with-length (stream->reversed-list stream)))

(define (stream->list&length stream)
  "Return a list of the elements of STREAM, and their number."
  (with-length (stream->list stream)))

(define (stream->vector stream)
  "Return a vector of the elements of STREAM."
  (list->vector (stream->list stream)))

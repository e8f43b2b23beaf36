;;; SRFI 41, streams. A procedure checks its arguments at once, and looks into them when it must.
(define-module (srfi srfi-41)
  #:use-module (srfi srfi-41 primitives)
  #:use-module (srfi srfi-41 syntax)
  #:re-export (stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
               stream-lambda define-stream stream stream-let stream-match stream-of)
  #:export (list->stream port->stream stream->list stream-append stream-concat stream-constant
            stream-drop stream-drop-while stream-filter stream-fold stream-for-each stream-from
            stream-iterate stream-length stream-map stream-range stream-ref stream-reverse
            stream-scan stream-take stream-take-while stream-unfold stream-unfolds stream-zip))

(cond-expand-provide (current-module) '(srfi-41))

(define (expect-each who valid? expected arguments)
  (for-each (lambda (argument) (expect who valid? expected argument)) arguments))

(define (expect-streams who . arguments)
  (expect-each who stream? "stream" arguments))

(define (expect-procedures who . arguments)
  (expect-each who procedure? "procedure" arguments))

(define (expect-count who count)
  (expect who (lambda (n) (and (exact-integer? n) (>= n 0))) "natural number" count))

;;; Making streams

(define (list->stream items)
  "Return a stream of the elements of the list ITEMS."
  (expect 'list->stream list? "list" items)
  (stream-let loop ((items items))
    (if (null? items) stream-null (stream-cons (car items) (loop (cdr items))))))

(define* (port->stream #:optional (port (current-input-port)))
  "Return a stream of the characters that are left in PORT."
  (expect 'port->stream input-port? "input port" port)
  (stream-let loop ()
    (let ((char (read-char port)))
      (if (eof-object? char) stream-null (stream-cons char (loop))))))

(define (stream-constant . items)
  "Return a stream that repeats ITEMS for ever."
  (stream-let loop ((rest items))
    (cond ((pair? rest) (stream-cons (car rest) (loop (cdr rest))))
          ((pair? items) (loop items))
          (else stream-null))))

(define (stream-iterate next base)
  "Return the endless stream of BASE, (NEXT BASE), (NEXT (NEXT BASE)) and so on."
  (expect-procedures 'stream-iterate next)
  (stream-let loop ((value base))
    (stream-cons value (loop (next value)))))

(define* (stream-from first #:optional (step 1))
  "Return the endless stream of the numbers from FIRST, STEP apart."
  (expect-each 'stream-from number? "number" (list first step))
  (stream-iterate (lambda (number) (+ number step)) first))

(define* (stream-range first past #:optional step)
  "Return a stream of the numbers from FIRST, STEP apart, that come before PAST.
By default STEP is 1 or -1, whichever leads there."
  (expect-each 'stream-range real? "real number" (list first past (or step 1)))
  (let ((step (or step (if (< first past) 1 -1))))
    (stream-take-while (lambda (number) (if (positive? step) (< number past) (> number past)))
                       (stream-from first step))))

(define (stream-unfold element continue? next base)
  "Return a stream of ELEMENT of BASE, of (NEXT BASE) and so on, while CONTINUE? holds of those."
  (expect-procedures 'stream-unfold element continue? next)
  (stream-map element (stream-take-while continue? (stream-iterate next base))))

(define (stream-unfolds generate seed)
  "Return several streams. (GENERATE SEED) returns the next seed, and for each stream a list of its
next elements, or #f for none yet, or the empty list for its end."
  (define (turn seed)
    (call-with-values (lambda () (generate seed)) list))
  (define-stream (column index turns)
    (let ((result (list-ref (stream-car turns) index)))
      (cond ((null? result) stream-null)
            (result (stream-append (list->stream result) (column index (stream-cdr turns))))
            (else (column index (stream-cdr turns))))))
  (expect-procedures 'stream-unfolds generate)
  (let ((turns (stream-iterate (lambda (results) (turn (car results))) (turn seed))))
    (apply values (map (lambda (index) (column index turns))
                       (iota (- (length (stream-car turns)) 1) 1)))))

;;; Streams from streams

(define (stream-concat streams)
  "Return a stream of the elements of each stream in the stream STREAMS."
  (expect-streams 'stream-concat streams)
  (stream-let loop ((current stream-null) (later streams))
    (cond ((stream-pair? current)
           (stream-cons (stream-car current) (loop (stream-cdr current) later)))
          ((stream-null? later) stream-null)
          (else (expect 'stream-concat stream? "stream" (stream-car later))
                (loop (stream-car later) (stream-cdr later))))))

(define (stream-append . streams)
  "Return a stream of the elements of each of STREAMS in turn."
  (apply expect-streams 'stream-append streams)
  ;; The last stream is shared, so that a recursion through it adds no layers.
  (stream-let loop ((streams streams))
    (cond ((null? streams) stream-null)
          ((null? (cdr streams)) (car streams))
          ((stream-null? (car streams)) (loop (cdr streams)))
          (else (stream-cons (stream-car (car streams))
                             (loop (cons (stream-cdr (car streams)) (cdr streams))))))))

(define (stream-take count source)
  "Return a stream of the first COUNT elements of SOURCE, or of all if it has fewer."
  (expect-streams 'stream-take source)
  (expect-count 'stream-take count)
  (stream-let loop ((count count) (rest source))
    (if (or (zero? count) (stream-null? rest))
        stream-null
        (stream-cons (stream-car rest) (loop (- count 1) (stream-cdr rest))))))

(define (stream-drop count source)
  "Return what follows the first COUNT elements of SOURCE."
  (expect-streams 'stream-drop source)
  (expect-count 'stream-drop count)
  (if (zero? count)
      source
      (stream-let loop ((count count) (rest source))
        (if (or (zero? count) (stream-null? rest)) rest (loop (- count 1) (stream-cdr rest))))))

(define (stream-take-while keep? source)
  "Return a stream of the elements of SOURCE before the first that fails KEEP?."
  (expect-procedures 'stream-take-while keep?)
  (expect-streams 'stream-take-while source)
  (stream-let loop ((rest source))
    (if (and (stream-pair? rest) (keep? (stream-car rest)))
        (stream-cons (stream-car rest) (loop (stream-cdr rest)))
        stream-null)))

(define (stream-drop-while drop? source)
  "Return SOURCE from its first element that fails DROP?."
  (expect-procedures 'stream-drop-while drop?)
  (expect-streams 'stream-drop-while source)
  (stream-let loop ((rest source))
    (if (and (stream-pair? rest) (drop? (stream-car rest))) (loop (stream-cdr rest)) rest)))

(define (stream-filter keep? source)
  "Return a stream of the elements of SOURCE that satisfy KEEP?."
  (expect-procedures 'stream-filter keep?)
  (expect-streams 'stream-filter source)
  (stream-let loop ((rest source))
    (cond ((stream-null? rest) stream-null)
          ((keep? (stream-car rest)) (stream-cons (stream-car rest) (loop (stream-cdr rest))))
          (else (loop (stream-cdr rest))))))

(define (stream-map procedure source . more)
  "Return a stream of the results of PROCEDURE on the streams' elements, until one ends."
  (expect-procedures 'stream-map procedure)
  (apply expect-streams 'stream-map source more)
  (stream-let loop ((sources (cons source more)))
    (if (or-map stream-null? sources)
        stream-null
        (stream-cons (apply procedure (map stream-car sources)) (loop (map stream-cdr sources))))))

(define (stream-zip source . more)
  "Return a stream of lists of the streams' elements, until one ends."
  (apply expect-streams 'stream-zip source more)
  (apply stream-map list source more))

(define (stream-scan combine base source)
  "Return a stream of BASE and each later result of `stream-fold' on SOURCE."
  (expect-procedures 'stream-scan combine)
  (expect-streams 'stream-scan source)
  (stream-let loop ((result base) (rest source))
    (stream-cons result
                 (if (stream-null? rest)
                     stream-null
                     (loop (combine result (stream-car rest)) (stream-cdr rest))))))

(define (stream-reverse source)
  "Return a stream of the elements of the finite stream SOURCE, the last first."
  (expect-streams 'stream-reverse source)
  (stream-let loop ((rest source) (reversed stream-null))
    (if (stream-null? rest)
        reversed
        (loop (stream-cdr rest) (stream-cons (stream-car rest) reversed)))))

;;; Using streams. Each loop is a tail call, so that no frame keeps the part that is done with.

(define (fold-elements combine result rest)
  (if (stream-null? rest)
      result
      (fold-elements combine (combine result (stream-car rest)) (stream-cdr rest))))

(define (stream-fold combine base source)
  "Call (COMBINE RESULT ELEMENT) along SOURCE, starting from BASE, and return the last result."
  (expect-procedures 'stream-fold combine)
  (expect-streams 'stream-fold source)
  (fold-elements combine base source))

(define (visit-elements procedure sources)
  (unless (or-map stream-null? sources)
    (apply procedure (map stream-car sources))
    (visit-elements procedure (map stream-cdr sources))))

(define (stream-for-each procedure source . more)
  "Call PROCEDURE on the streams' elements, until one ends."
  (expect-procedures 'stream-for-each procedure)
  (apply expect-streams 'stream-for-each source more)
  (visit-elements procedure (cons source more)))

(define stream->list
  (case-lambda
    "Return a list of the elements of SOURCE, or of at most COUNT of them."
    ((source)
     (expect-streams 'stream->list source)
     (reverse (fold-elements (lambda (items item) (cons item items)) '() source)))
    ((count source)
     (expect-streams 'stream->list source)
     (when count (expect-count 'stream->list count))
     (stream->list (if count (stream-take count source) source)))))

(define (count-elements count rest)
  (if (stream-null? rest) count (count-elements (+ count 1) (stream-cdr rest))))

(define (stream-length source)
  "Return the number of elements of the finite stream SOURCE, without evaluating them."
  (expect-streams 'stream-length source)
  (count-elements 0 source))

(define (element-at rest steps index)
  (cond ((stream-null? rest) (expect 'stream-ref not "index within the stream" index))
        ((zero? steps) (stream-car rest))
        (else (element-at (stream-cdr rest) (- steps 1) index))))

(define (stream-ref source index)
  "Return the element of SOURCE at INDEX, from 0."
  (expect-streams 'stream-ref source)
  (expect-count 'stream-ref index)
  (element-at source index index))

;;; What (scheme base) adds to strings, vectors and bytevectors.
(define-module (scheme base sequences)
  #:use-module ((lode internal)
                #:select (bytevector-length make-bytevector u8-list->bytevector
                          (bytevector-copy! . copy-bytes!)))
  #:export (bytevector bytevector-append bytevector-copy! string->vector vector->string
            vector-append vector-for-each vector-map)
  #:replace (string-for-each string-map))

(define (bytevector . bytes)
  "Return a new bytevector of BYTES."
  (u8-list->bytevector bytes))

(define* (bytevector-copy! target at source #:optional (start 0) (end (bytevector-length source)))
  "Copy into TARGET, from index AT, the bytes of SOURCE from START to END."
  (copy-bytes! source start target at (- end start)))

(define (concatenate parts length-of make copy!)
  (let ((whole (make (apply + (map length-of parts)))))
    (let next ((parts parts) (at 0))
      (if (null? parts)
          whole
          (begin
            (copy! whole at (car parts))
            (next (cdr parts) (+ at (length-of (car parts)))))))))

(define (bytevector-append . bytevectors)
  "Return a new bytevector of the bytes of all BYTEVECTORS."
  (concatenate bytevectors bytevector-length make-bytevector bytevector-copy!))

(define (vector-append . vectors)
  "Return a new vector of the elements of all VECTORS."
  (concatenate vectors vector-length make-vector vector-copy!))

(define* (string->vector string #:optional (start 0) (end (string-length string)))
  "Return a vector of the characters of STRING from START to END."
  (list->vector (string->list string start end)))

(define* (vector->string vector #:optional (start 0) (end (vector-length vector)))
  "Return a string of the characters in VECTOR from START to END."
  (list->string (vector->list vector start end)))

;; Defines a procedure that goes through sequences in step, as far as the shortest reaches.  WALK
;; is a macro that is given the number of steps, an index's name and the call to make at that index.
(define-syntax-rule (define-traversal name documentation length-of ref walk)
  (define name
    (case-lambda
      documentation
      ((procedure sequence)
       (walk (length-of sequence) index (procedure (ref sequence index))))
      ((procedure left right)
       (walk (min (length-of left) (length-of right)) index
             (procedure (ref left index) (ref right index))))
      ((procedure sequence . more)
       (let ((all (cons sequence more)))
         (walk (apply min (map length-of all)) index
               (apply procedure (map (lambda (sequence) (ref sequence index)) all))))))))

(define-syntax-rule (for-effect steps index call)
  (let ((count steps))
    (do ((index 0 (+ index 1))) ((= index count))
      call)))

;; The results gather in a list, so that a second return through CALL leaves the first result alone.
(define-syntax-rule (into-list steps index call)
  (let ((count steps))
    (let next ((index 0) (results '()))
      (if (= index count)
          (reverse results)
          (next (+ index 1) (cons call results))))))

(define-syntax-rule (into-vector steps index call)
  (list->vector (into-list steps index call)))

(define-syntax-rule (into-string steps index call)
  (list->string (into-list steps index call)))

(define-traversal vector-for-each
  "Call PROCEDURE on the elements of the vectors, from the left, as far as the shortest reaches."
  vector-length vector-ref for-effect)

(define-traversal vector-map
  "Return a vector of PROCEDURE's results on the elements of the vectors."
  vector-length vector-ref into-vector)

(define-traversal string-for-each
  "Call PROCEDURE on the characters of the strings, from the left, as far as the shortest reaches."
  string-length string-ref for-effect)

(define-traversal string-map
  "Return a string of PROCEDURE's results on the characters of the strings."
  string-length string-ref into-string)

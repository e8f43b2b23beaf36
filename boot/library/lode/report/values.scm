;;; Values written short.  The work is bounded by the width, whatever the size of the value, and no
;;; printer of a record or an object is called, since it may be the very thing that failed.
(define-module (lode report values)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select (bytevector?))
  #:export (value-text clipped bare-type-name))

(define longest-number 1000)            ; in bits
(define largest-array 100)

(define (clipped text limit)
  "Return TEXT, or its first LIMIT characters and an ellipsis."
  (if (> (string-length text) limit)
      (string-append (string-take text limit) "...")
      text))

(define (bare-type-name name)
  "Return the text of the symbol NAME without the angle brackets around it."
  (string-trim-both (symbol->string name) (char-set #\< #\>)))

(define (sequence-text open elements close width)
  "Return as many of ELEMENTS, a list that may be dotted or circular, as start within WIDTH."
  (let loop ((rest elements) (texts '()) (room (- width (string-length open))))
    (define (finish . last)
      (string-append open (string-join (append-reverse texts last)) close))
    (cond ((null? rest) (finish))
          ((<= room 0) (finish "..."))
          ((pair? rest)
           (let ((text (value-text (car rest) room)))
             (loop (cdr rest) (cons text texts) (- room (string-length text) 1))))
          (else (finish "." (value-text rest room))))))

(define (record-text record width)
  (let* ((type (record-type-descriptor record))
         (open (string-append "#<" (bare-type-name (record-type-name type))))
         (fields (list-tabulate (length (record-type-fields type))
                                (lambda (index) (struct-ref record index)))))
    ;; A type's own printer may be there to hide its fields.
    (if (or (null? fields) (struct-ref type vtable-index-printer))
        (string-append open ">")
        (sequence-text (string-append open " ") fields ">" width))))

(define (struct-text struct)
  (match (false-if-exception (struct-vtable-name (struct-vtable struct)))
    ((? symbol? name) (string-append "#<" (bare-type-name name) ">"))
    (_ "#<struct>")))

(define (large-number? value)
  (and (number? value) (exact? value)
       (> (+ (integer-length (numerator value)) (integer-length (denominator value)))
          longest-number)))

(define (large-array? value)
  (and (array? value) (> (apply * (map (match-lambda ((low high) (- high low -1)))
                                       (array-shape value)))
                         largest-array)))

(define (value-text value width)
  "Return VALUE much as `write' gives it, but cut short at about WIDTH characters."
  (define least 8)
  (cond ((pair? value) (sequence-text "(" value ")" width))
        ((vector? value)
         (sequence-text "#(" (list-tabulate (min (vector-length value) (max width least))
                                            (lambda (index) (vector-ref value index)))
                        ")" width))
        ((string? value) (object->string (clipped value (max width least))))
        ((record? value) (record-text value width))
        ((struct? value) (struct-text value))
        ((procedure? value)
         (match (procedure-name value)
           (#f "#<procedure>")
           (name (simple-format #f "#<procedure ~a>" name))))
        ((large-number? value) "#<large number>")
        ((large-array? value) (if (bytevector? value) "#vu8(...)" "#<array>"))
        ((hash-table? value) "#<hash-table>")
        ((port? value) "#<port>")
        ((promise? value) "#<promise>")
        ((variable? value) "#<variable>")
        (else (clipped (or (false-if-exception (object->string value)) "#<object>")
                       (* 2 (max width least))))))

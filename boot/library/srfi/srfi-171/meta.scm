;;; What the writer of a transducer needs: the mark that ends a reduction early, and the reductions.
(define-module (srfi srfi-171 meta)
  #:use-module ((rnrs bytevectors) #:select (bytevector-length bytevector-u8-ref))
  #:use-module (srfi srfi-9)
  #:export (reduced reduced? unreduce ensure-reduced preserving-reduced list-reduce vector-reduce
            string-reduce bytevector-u8-reduce port-reduce generator-reduce))

(define-record-type <reduced>
  (reduced value)
  reduced?
  (value unreduce))

(define (ensure-reduced value)
  "Return VALUE marked as the end of a reduction, unless it is so marked."
  (if (reduced? value) value (reduced value)))

(define (preserving-reduced reducer)
  "Return REDUCER for use in an inner reduction, whose early end must end the outer one too."
  (lambda (result input)
    (let ((next (reducer result input)))
      (if (reduced? next) (reduced next) next))))

(define-syntax-rule (reduce-along reducer seed (place first following) end? element)
  (let loop ((result seed) (place first))
    (if end?
        result
        (let ((next (reducer result element)))
          (if (reduced? next) (unreduce next) (loop next following))))))

(define (list-reduce reducer seed items)
  "Call (REDUCER RESULT ITEM) along ITEMS from SEED, until they end or a result is `reduced'."
  (reduce-along reducer seed (rest items (cdr rest)) (null? rest) (car rest)))

(define (reduce-by-index reducer seed items size ref)
  (reduce-along reducer seed (index 0 (+ index 1)) (= index size) (ref items index)))

(define (vector-reduce reducer seed items)
  "Like `list-reduce', for a vector."
  (reduce-by-index reducer seed items (vector-length items) vector-ref))

(define (string-reduce reducer seed text)
  "Like `list-reduce', for a string."
  (reduce-by-index reducer seed text (string-length text) string-ref))

(define (bytevector-u8-reduce reducer seed bytes)
  "Like `list-reduce', for a bytevector."
  (reduce-by-index reducer seed bytes (bytevector-length bytes) bytevector-u8-ref))

(define (generator-reduce reducer seed generate)
  "Like `list-reduce', for what the thunk GENERATE returns before the end-of-file object."
  (reduce-along reducer seed (item (generate) (generate)) (eof-object? item) item))

(define (port-reduce reducer seed read-item port)
  "Like `list-reduce', for what (READ-ITEM PORT) returns before the end of the file."
  (generator-reduce reducer seed (lambda () (read-item port))))

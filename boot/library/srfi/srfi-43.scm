;;; SRFI 43: the vector library.  Procedures that go over several vectors stop at the shortest.
(define-module (srfi srfi-43)
  #:use-module ((guile) #:select ((vector-copy . subvector) (list->vector . whole-list->vector)))
  #:re-export (make-vector vector vector? vector-ref vector-set! vector-length vector-fill!
               vector-copy! vector->list)
  #:replace (vector-copy list->vector)
  #:export (vector-unfold vector-unfold-right vector-reverse-copy vector-append vector-concatenate
            vector-empty? vector= vector-fold vector-fold-right vector-map vector-map!
            vector-for-each vector-count vector-index vector-index-right vector-skip
            vector-skip-right vector-binary-search vector-any vector-every vector-swap!
            vector-reverse! vector-reverse-copy! reverse-vector->list reverse-list->vector))

(cond-expand-provide (current-module) '(srfi-43))

;;; Arguments

(define (expect who valid? what value)
  (unless (valid? value)
    (scm-error 'misc-error #f (simple-format #f "~a: expected ~a, got ~~S" who what) (list value)
               #f)))

(define (length-of who vector)
  (expect who vector? "vector" vector)
  (vector-length vector))

(define (expect-count who count)
  (expect who (lambda (n) (and (exact-integer? n) (>= n 0))) "non-negative exact integer" count))

(define (expect-range who start end size)
  (expect-count who start)
  (expect-count who end)
  (unless (<= start end size)
    (scm-error 'misc-error #f "~A: invalid index range (~S ~S)" (list who start end) #f)))

;; Checks the arguments, and returns the length of the shortest vector.
(define (common-length who procedure vectors)
  (expect who procedure? "procedure" procedure)
  (apply min (map (lambda (vector) (length-of who vector)) vectors)))

;; (call-at index vectors procedure argument ...) passes the elements at INDEX after the arguments.
(define-syntax-rule (call-at index vectors procedure argument ...)
  (if (null? (cdr vectors))
      (procedure argument ... (vector-ref (car vectors) index))
      (apply procedure argument ... (elements-at index vectors))))

(define (elements-at index vectors)
  (map (lambda (vector) (vector-ref vector index)) vectors))

;;; Making vectors

(define (unfold who procedure count seeds forward?)
  (expect who procedure? "procedure" procedure)
  (expect-count who count)
  (let ((result (make-vector count)))
    (let next ((done 0) (seeds seeds))
      (if (= done count)
          result
          (let ((index (if forward? done (- count done 1))))
            (call-with-values (lambda () (apply procedure index seeds))
              (lambda (element . seeds)
                (vector-set! result index element)
                (next (+ done 1) seeds))))))))

(define (vector-unfold procedure count . seeds)
  "Return a vector of COUNT elements.  (PROCEDURE index seed ...) gives each and the next seeds."
  (unfold 'vector-unfold procedure count seeds #t))

(define (vector-unfold-right procedure count . seeds)
  "Like vector-unfold, from the last element to the first."
  (unfold 'vector-unfold-right procedure count seeds #f))

(define* (vector-copy vector #:optional (start 0) (end (vector-length vector)) (fill *unspecified*))
  "Return a new vector of VECTOR from START to END, with FILL where that lies beyond its end."
  (if (<= end (vector-length vector))
      (subvector vector start end)
      (let ((result (make-vector (- end start) fill)))
        (vector-copy! result 0 vector start)
        result)))

(define* (vector-reverse-copy vector #:optional (start 0)
                              (end (length-of 'vector-reverse-copy vector)))
  "Return a new vector of the elements of VECTOR from START to END, last first."
  (expect-range 'vector-reverse-copy start end (length-of 'vector-reverse-copy vector))
  (let ((result (subvector vector start end)))
    (vector-reverse! result)
    result))

(define (join who vectors)
  (let ((result (make-vector (apply + (map (lambda (vector) (length-of who vector)) vectors)))))
    (let next ((at 0) (vectors vectors))
      (cond ((null? vectors) result)
            (else (vector-copy! result at (car vectors))
                  (next (+ at (vector-length (car vectors))) (cdr vectors)))))))

(define (vector-append . vectors)
  "Return a new vector of the elements of all the arguments."
  (join 'vector-append vectors))

(define (vector-concatenate vectors)
  "Return a new vector of the elements of all the list VECTORS."
  (join 'vector-concatenate vectors))

;;; Predicates

(define (vector-empty? vector)
  "Return #t if VECTOR has no element."
  (zero? (length-of 'vector-empty? vector)))

(define (vector= same? . vectors)
  "Return #t if the vectors have one length, and each has elements that are SAME? as the next's."
  (define (alike? left right)
    (and (= (length-of 'vector= left) (length-of 'vector= right))
         (or (eq? left right) (vector-every same? left right))))
  (expect 'vector= procedure? "procedure" same?)
  (let next ((vectors vectors))
    (or (null? vectors)
        (null? (cdr vectors))
        (and (alike? (car vectors) (cadr vectors))
             (next (cdr vectors))))))

;;; Iteration

(define (fold-between first stop step procedure state vectors)
  (let next ((index first) (state state))
    (if (= index stop)
        state
        (next (+ index step) (call-at index vectors procedure index state)))))

(define (vector-fold procedure initial vector . more)
  "Call (PROCEDURE index state element ...) from the left, starting from the state INITIAL."
  (let ((vectors (cons vector more)))
    (fold-between 0 (common-length 'vector-fold procedure vectors) 1 procedure initial vectors)))

(define (vector-fold-right procedure initial vector . more)
  "Like vector-fold, from the right."
  (let* ((vectors (cons vector more))
         (count (common-length 'vector-fold-right procedure vectors)))
    (fold-between (- count 1) -1 -1 procedure initial vectors)))

(define (map-into! target count procedure vectors)
  (do ((index 0 (+ index 1))) ((= index count))
    (vector-set! target index (call-at index vectors procedure index))))

(define (vector-map procedure vector . more)
  "Return a new vector of the results of (PROCEDURE index element ...)."
  (let* ((vectors (cons vector more))
         (result (make-vector (common-length 'vector-map procedure vectors))))
    (map-into! result (vector-length result) procedure vectors)
    result))

(define (vector-map! procedure vector . more)
  "Like vector-map, but store the results in VECTOR."
  (let ((vectors (cons vector more)))
    (map-into! vector (common-length 'vector-map! procedure vectors) procedure vectors)))

(define (vector-for-each procedure vector . more)
  "Call (PROCEDURE index element ...) from the left."
  (let* ((vectors (cons vector more))
         (count (common-length 'vector-for-each procedure vectors)))
    (do ((index 0 (+ index 1))) ((= index count))
      (call-at index vectors procedure index))))

(define (vector-count counts? vector . more)
  "Return how often (COUNTS? index element ...) is true."
  (let* ((vectors (cons vector more))
         (end (common-length 'vector-count counts? vectors)))
    (do ((index 0 (+ index 1))
         (count 0 (if (call-at index vectors counts? index) (+ count 1) count)))
        ((= index end) count))))

;;; Searching

;; The first index, going by STEP, at which the truth of TEST is WANTED.
(define (search who test vectors step wanted)
  (let ((count (common-length who test vectors)))
    (let next ((index (if (= step 1) 0 (- count 1))))
      (cond ((not (< -1 index count)) #f)
            ((eq? wanted (->bool (call-at index vectors test))) index)
            (else (next (+ index step)))))))

(define (vector-index test vector . more)
  "Return the first index at which (TEST element ...) is true, or #f."
  (search 'vector-index test (cons vector more) 1 #t))

(define (vector-index-right test vector . more)
  "Return the last index at which (TEST element ...) is true, or #f."
  (search 'vector-index-right test (cons vector more) -1 #t))

(define (vector-skip test vector . more)
  "Return the first index at which (TEST element ...) is false, or #f."
  (search 'vector-skip test (cons vector more) 1 #f))

(define (vector-skip-right test vector . more)
  "Return the last index at which (TEST element ...) is false, or #f."
  (search 'vector-skip-right test (cons vector more) -1 #f))

(define* (vector-binary-search vector value compare
                               #:optional (start 0) (end (length-of 'vector-binary-search vector)))
  "Return an index of the sorted VECTOR at which (COMPARE element VALUE) is zero, or #f.
COMPARE is negative for an element that comes before VALUE, and positive for one after it."
  (expect-range 'vector-binary-search start end (length-of 'vector-binary-search vector))
  (let next ((start start) (end end))
    (and (< start end)
         (let* ((middle (quotient (+ start end) 2))
                (order (compare (vector-ref vector middle) value)))
           (cond ((zero? order) middle)
                 ((negative? order) (next (+ middle 1) end))
                 (else (next start middle)))))))

;; Goes on while the truth of TEST is USUAL.  The last call is a tail call.
(define (test-while who usual test vectors)
  (let ((last (- (common-length who test vectors) 1)))
    (let next ((index 0))
      (cond ((> index last) usual)
            ((= index last) (call-at index vectors test))
            (else (let ((result (call-at index vectors test)))
                    (if (eq? usual (->bool result)) (next (+ index 1)) result)))))))

(define (vector-any test vector . more)
  "Return the first true result of (TEST element ...), or #f."
  (test-while 'vector-any #f test (cons vector more)))

(define (vector-every test vector . more)
  "Return #f if (TEST element ...) is ever false.  Else return its last result, or #t."
  (test-while 'vector-every #t test (cons vector more)))

;;; Changing vectors

(define (vector-swap! vector i j)
  "Exchange the elements of VECTOR at I and J."
  (expect 'vector-swap! vector? "vector" vector)
  (expect-count 'vector-swap! i)
  (expect-count 'vector-swap! j)
  (swap! vector i j))

(define (swap! vector i j)
  (let ((element (vector-ref vector i)))
    (vector-set! vector i (vector-ref vector j))
    (vector-set! vector j element)))

(define* (vector-reverse! vector #:optional (start 0) (end (length-of 'vector-reverse! vector)))
  "Reverse the elements of VECTOR from START to END, in place."
  (expect-range 'vector-reverse! start end (length-of 'vector-reverse! vector))
  (do ((left start (+ left 1)) (right (- end 1) (- right 1))) ((>= left right))
    (swap! vector left right)))

(define (vector-reverse-copy! target at source . range)
  "Like vector-copy!, but the elements arrive last first."
  (let ((reversed (apply vector-reverse-copy source range)))
    (expect-count 'vector-reverse-copy! at)
    (when (> (+ at (vector-length reversed)) (length-of 'vector-reverse-copy! target))
      (error "vector-reverse-copy!: would write past end of target"))
    (vector-copy! target at reversed)))

;;; Conversion

(define (reverse-vector->list vector . range)
  "Return a list of the elements of VECTOR from START to END, last first."
  (vector->list (apply vector-reverse-copy vector range)))

(define* (list->vector items #:optional (start 0) (end (length items)))
  "Return a vector of the elements of ITEMS from START to END."
  (whole-list->vector (list-tail (list-head items end) start)))

(define (reverse-list->vector items . range)
  "Return a vector of the elements of ITEMS from START to END, last first."
  (vector-reverse-copy (apply list->vector items range)))

;;; SRFI 171, transducers. A reducer returns its seed for no arguments, finishes a result for one,
;;; and takes in a value for two. A transducer makes one reducer of another.
(define-module (srfi srfi-171)
  #:use-module (srfi srfi-171 meta)
  #:use-module ((srfi srfi-69) #:prefix portable:)
  #:autoload (rnrs hashtables) (hashtable? hashtable-ref)
  #:export (rcons reverse-rcons rcount rany revery
            list-transduce vector-transduce string-transduce bytevector-u8-transduce
            port-transduce generator-transduce
            tmap tfilter tremove treplace tfilter-map tdrop tdrop-while ttake ttake-while
            tconcatenate tappend-map tflatten tdelete-neighbor-duplicates tdelete-duplicates
            tsegment tpartition tadd-between tenumerate tlog))

(cond-expand-provide (current-module) '(srfi-171))

;;; Reducers

(define rcons
  (case-lambda
    "Reduce values to a list of them."
    (() '())
    ((items) (reverse items))
    ((items item) (cons item items))))

(define reverse-rcons
  (case-lambda
    "Reduce values to a list of them, the last first."
    (() '())
    ((items) items)
    ((items item) (cons item items))))

(define rcount
  (case-lambda
    "Reduce values to their number."
    (() 0)
    ((count) count)
    ((count item) (+ count 1))))

(define (rany test)
  "Return a reducer that gives the first true result of TEST, or #f."
  (case-lambda
    (() #f)
    ((result) result)
    ((result item) (and=> (test item) reduced))))

(define (revery test)
  "Return a reducer that gives the last result of TEST, and stops at a false one."
  (case-lambda
    (() #t)
    ((result) result)
    ((result item) (or (test item) (reduced #f)))))

;;; Running

(define-syntax-rule (define-transduction name reduce documentation)
  (define name
    (case-lambda
      documentation
      ((transducer reducer source) (name transducer reducer (reducer) source))
      ((transducer reducer seed source)
       (let ((step (transducer reducer)))
         (step (reduce step seed source)))))))

(define-transduction list-transduce list-reduce
  "Reduce the list SOURCE with REDUCER through TRANSDUCER, from SEED or the reducer's own.")
(define-transduction vector-transduce vector-reduce "Like `list-transduce', for a vector.")
(define-transduction string-transduce string-reduce "Like `list-transduce', for a string.")
(define-transduction bytevector-u8-transduce bytevector-u8-reduce
  "Like `list-transduce', for a bytevector.")
(define-transduction generator-transduce generator-reduce
  "Like `list-transduce', for what a thunk returns before the end-of-file object.")

(define port-transduce
  (case-lambda
    "Like `list-transduce', for what READ-ITEM gets from PORT, or returns for no arguments."
    ((transducer reducer read-item) (generator-transduce transducer reducer read-item))
    ((transducer reducer read-item port)
     (port-transduce transducer reducer (reducer) read-item port))
    ((transducer reducer seed read-item port)
     (generator-transduce transducer reducer seed (lambda () (read-item port))))))

;;; Transducers

;; Each reducer that the transducer makes has its own STATE.
(define-syntax-rule (transducer (reducer result input) ((state initial) ...) body ...)
  (lambda (reducer)
    (let ((state initial) ...)
      (case-lambda
        (() (reducer))
        ((result) (reducer result))
        ((result input) body ...)))))

(define (tmap procedure)
  "Return a transducer that passes on what PROCEDURE returns for each value."
  (transducer (reducer result input) ()
    (reducer result (procedure input))))

(define (tfilter keep?)
  "Return a transducer that passes on the values that satisfy KEEP?."
  (transducer (reducer result input) ()
    (if (keep? input) (reducer result input) result)))

(define (tremove drop?)
  "Return a transducer that passes on the values that fail DROP?."
  (tfilter (negate drop?)))

(define (tfilter-map procedure)
  "Return a transducer that passes on the true results of PROCEDURE."
  (compose (tmap procedure) (tfilter identity)))

(define (treplace mapping)
  "Return a transducer that replaces the values that MAPPING, an alist, a hash table or a procedure,
has another for."
  (tmap (cond ((procedure? mapping) mapping)
              ((list? mapping) (lambda (key) (cdr (or (assoc key mapping) (cons key key)))))
              ((hash-table? mapping) (lambda (key) (hash-ref mapping key key)))
              ((portable:hash-table? mapping)
               (lambda (key) (portable:hash-table-ref/default mapping key key)))
              ((and (record? mapping) (hashtable? mapping))
               (lambda (key) (hashtable-ref mapping key key)))
              (else (error "treplace needs an alist, a hash table or a procedure:" mapping)))))

(define (tdrop count)
  "Return a transducer that leaves out the first COUNT values."
  (transducer (reducer result input) ((left count))
    (cond ((positive? left) (set! left (- left 1)) result)
          (else (reducer result input)))))

(define (tdrop-while drop?)
  "Return a transducer that leaves out the values before the first that fails DROP?."
  (transducer (reducer result input) ((dropping? #t))
    (set! dropping? (and dropping? (drop? input)))
    (if dropping? result (reducer result input))))

(define (ttake count)
  "Return a transducer that ends the reduction after COUNT values."
  (transducer (reducer result input) ((left count))
    (let ((next (if (positive? left) (reducer result input) result)))
      (set! left (- left 1))
      (if (positive? left) next (ensure-reduced next)))))

(define* (ttake-while keep? #:optional (finish (lambda (result input) result)))
  "Return a transducer that ends the reduction, with (FINISH RESULT VALUE), at a value that fails
KEEP?."
  (transducer (reducer result input) ((taking? #t))
    (set! taking? (and taking? (keep? input)))
    (if taking? (reducer result input) (ensure-reduced (finish result input)))))

(define (tconcatenate reducer)
  "Pass the elements of each value, which is a list, on to REDUCER."
  ((transducer (reducer result input) ()
     (list-reduce (preserving-reduced reducer) result input))
   reducer))

(define (tappend-map procedure)
  "Return a transducer that passes on the elements of the lists that PROCEDURE returns."
  (compose (tmap procedure) tconcatenate))

(define (tflatten reducer)
  "Pass on to REDUCER what is not a list, however deep in lists it lies."
  (define step
    ((transducer (reducer result input) ()
       (if (list? input)
           (list-reduce (preserving-reduced step) result input)
           (reducer result input)))
     reducer))
  step)

(define* (tdelete-neighbor-duplicates #:optional (same? equal?))
  "Return a transducer that leaves out a value that is the SAME? as the last one passed on."
  (transducer (reducer result input) ((latest '()))
    (cond ((and (pair? latest) (same? (car latest) input)) result)
          (else (set! latest (list input))
                (reducer result input)))))

(define* (tdelete-duplicates #:optional (same? equal?))
  "Return a transducer that leaves out a value that is the SAME? as any before it."
  ;; Nothing is known about what an unfamiliar predicate takes as equal, so all share a bucket.
  (define key-of
    (if (memq same? (list eq? eqv? equal? string=? char=?)) identity (const #f)))
  (transducer (reducer result input) ((seen (make-hash-table)))
    (let ((bucket (hash-create-handle! seen (key-of input) '())))
      (cond ((or-map (lambda (earlier) (same? earlier input)) (cdr bucket)) result)
            (else (set-cdr! bucket (cons input (cdr bucket)))
                  (reducer result input))))))

(define (finish-with-group reducer result reversed-group)
  (reducer (if (null? reversed-group)
               result
               (unreduce (ensure-reduced (reducer result (reverse reversed-group)))))))

(define (tsegment size)
  "Return a transducer that passes on lists of SIZE values. The last may be shorter."
  (unless (and (exact-integer? size) (positive? size))
    (error "tsegment needs a positive integer:" size))
  (lambda (reducer)
    (define group '())
    (define count 0)
    (case-lambda
      (() (reducer))
      ((result) (finish-with-group reducer result group))
      ((result input)
       (let ((grown (cons input group)))
         (set! count (modulo (+ count 1) size))
         (set! group (if (zero? count) '() grown))
         (if (zero? count) (reducer result (reverse grown)) result))))))

(define (tpartition key-of)
  "Return a transducer that passes on lists of the neighbours for which KEY-OF gives equal results."
  (lambda (reducer)
    (define group '())
    (define group-key #f)
    (case-lambda
      (() (reducer))
      ((result) (finish-with-group reducer result group))
      ((result input)
       (let* ((key (key-of input))
              (joins? (or (null? group) (equal? key group-key)))
              (next (if joins? result (reducer result (reverse group)))))
         (set! group-key key)
         (set! group (cond (joins? (cons input group)) ((reduced? next) '()) (else (list input))))
         next)))))

(define (tadd-between separator)
  "Return a transducer that passes on SEPARATOR between each value and the next."
  (transducer (reducer result input) ((first? #t))
    (let ((next (if first? result (reducer result separator))))
      (set! first? #f)
      (if (reduced? next) next (reducer next input)))))

(define* (tenumerate #:optional (start 0))
  "Return a transducer that passes on (INDEX . VALUE), counting from START."
  (transducer (reducer result input) ((index (- start 1)))
    (set! index (+ index 1))
    (reducer result (cons index input))))

(define* (tlog #:optional (log (lambda (result input) (write input) (newline))))
  "Return a transducer that calls (LOG RESULT VALUE) and passes the value on.
By default LOG writes the value."
  (transducer (reducer result input) ()
    (log result input)
    (reducer result input)))

;;; Sorting.  Every sort is the same stable merge sort, which works by relinking a list.

(define (merge-by-relinking left right less?)
  ;; LAST already leads on to the list that it was taken from, so only a change of side writes.
  (define (after-left last left right)
    (cond ((null? left) (set-cdr! last right))
          ((less? (car right) (car left))
           (set-cdr! last right)
           (after-right right left (cdr right)))
          (else (after-left left (cdr left) right))))
  (define (after-right last left right)
    (cond ((null? right) (set-cdr! last left))
          ((less? (car right) (car left)) (after-right right left (cdr right)))
          (else (set-cdr! last left)
                (after-left left (cdr left) right))))
  (cond ((null? left) right)
        ((null? right) left)
        ((less? (car right) (car left)) (after-right right left (cdr right)) right)
        (else (after-left left (cdr left) right) left)))

(define (sort-by-relinking items less?)
  ;; Sorts the next COUNT elements.  The cdr of UNSORTED holds those that are not yet taken.
  (define (take-sorted unsorted count less?)
    (let ((first (cdr unsorted)))
      (cond ((> count 2)
             (let* ((half (quotient count 2))
                    (left (take-sorted unsorted half less?)))
               (merge-by-relinking left (take-sorted unsorted (- count half) less?) less?)))
            ((= count 2)
             (let ((second (cdr first)))
               (set-cdr! unsorted (cdr second))
               (cond ((less? (car second) (car first))
                      (set-cdr! first '())
                      (set-cdr! second first)
                      second)
                     (else (set-cdr! second '()) first))))
            (else (set-cdr! unsorted (cdr first))
                  (set-cdr! first '())
                  first))))
  (if (null? items)
      items
      (take-sorted (cons #f items) (length items) less?)))

(define (sequence->new-list who sequence)
  (cond ((list? sequence) (list-copy sequence))
        ((vector? sequence) (vector->list sequence))
        ((and (array? sequence) (= (array-rank sequence) 1)) (array->list sequence))
        (else (reject-argument who 1 sequence))))

(define (sorted-copy who sequence less?)
  (let ((sorted (sort-by-relinking (sequence->new-list who sequence) less?)))
    (cond ((vector? sequence) (list->vector sorted))
          ((array? sequence)
           (list->typed-array (array-type sequence) (array-shape sequence) sorted))
          (else sorted))))

(define (sort-in-place who sequence less?)
  (if (list? sequence)
      (sort-by-relinking sequence less?)
      (let ((sorted (sorted-copy who sequence less?)))
        (array-copy! sorted sequence)
        sequence)))

(define (list-argument who position items)
  (if (list? items) items (reject-argument who position items)))

(define-public (sort sequence less?)
  "Return a new list or vector of the elements of SEQUENCE, ordered by LESS?."
  (sorted-copy "sort" sequence less?))

(define-public (sort! sequence less?)
  "Like sort, but reuse SEQUENCE.  For a list, use the result."
  (sort-in-place "sort!" sequence less?))

(define-public (stable-sort sequence less?)
  "Like sort.  Elements of equal rank keep their order."
  (sorted-copy "stable-sort" sequence less?))

(define-public (stable-sort! sequence less?)
  "Like stable-sort, but reuse SEQUENCE.  For a list, use the result."
  (sort-in-place "stable-sort!" sequence less?))

(define-public (sort-list items less?)
  "Like stable-sort, for a list only."
  (sort-by-relinking (list-copy (list-argument "sort-list" 1 items)) less?))

(define-public (sort-list! items less?)
  "Like stable-sort!, for a list only."
  (sort-by-relinking (list-argument "sort-list!" 1 items) less?))

(define-public (restricted-vector-sort! vector less? start end)
  "Sort the elements of VECTOR from START up to END, in place."
  (vector-copy! vector start (sort (vector-copy vector start end) less?)))

(define-public (sorted? sequence less?)
  "Return #t if no element of SEQUENCE is LESS? than the one before it."
  (let next ((items (if (list? sequence) sequence (sequence->new-list "sorted?" sequence))))
    (or (null? items)
        (null? (cdr items))
        (and (not (less? (cadr items) (car items)))
             (next (cdr items))))))

(define-public (merge left right less?)
  "Return a new sorted list of the elements of two sorted lists, those of LEFT first on a tie."
  (merge-by-relinking (list-copy (list-argument "merge" 1 left))
                      (list-copy (list-argument "merge" 2 right))
                      less?))

(define-public (merge! left right less?)
  "Like merge, but reuse the pairs of the two lists."
  (merge-by-relinking (list-argument "merge!" 1 left) (list-argument "merge!" 2 right) less?))

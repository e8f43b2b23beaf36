;;; The list procedures that call a procedure.

(define (reject-argument who position value)
  (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
             (list position value) (list value)))

(define (reject-non-list who value)
  (scm-error 'wrong-type-arg who "Not a list: ~S" (list value) #f))

(define (require-length who expected other)
  (unless (= (length other) expected)
    (scm-error 'wrong-type-arg who "List of wrong length: ~S" (list other) #f)))

;; A result is built on the way back, so that a continuation may return through it twice.
(define (map-one procedure items)
  (if (pair? items)
      (let ((first (procedure (car items))))
        (cons first (map-one procedure (cdr items))))
      '()))

(define (require-equal-lengths who lists)
  (let ((expected (length (car lists))))
    (for-each (lambda (other) (require-length who expected other)) (cdr lists))))

(define-public map
  (case-lambda
    "Return the list of PROCEDURE's results on the elements of the lists, taken from the left."
    ((procedure items)
     (unless (list? items) (reject-non-list "map" items))
     (map-one procedure items))
    ((procedure left right)
     (require-length "map" (length left) right)
     (let next ((left left) (right right))
       (if (pair? left)
           (let ((first (procedure (car left) (car right))))
             (cons first (next (cdr left) (cdr right))))
           '())))
    ((procedure items . more)
     (require-equal-lengths "map" (cons items more))
     (let next ((lists (cons items more)))
       (if (pair? (car lists))
           (let ((first (apply procedure (map-one car lists))))
             (cons first (next (map-one cdr lists))))
           '())))))

(define-public map-in-order map)

(define-public for-each
  (case-lambda
    "Call PROCEDURE on the elements of the lists, from the left."
    ((procedure items)
     (unless (list? items) (reject-non-list "for-each" items))
     (let next ((items items))
       (when (pair? items)
         (procedure (car items))
         (next (cdr items)))))
    ((procedure left right)
     (require-length "for-each" (length left) right)
     (let next ((left left) (right right))
       (when (pair? left)
         (procedure (car left) (car right))
         (next (cdr left) (cdr right)))))
    ((procedure items . more)
     (require-equal-lengths "for-each" (cons items more))
     (let next ((lists (cons items more)))
       (when (pair? (car lists))
         (apply procedure (map-one car lists))
         (next (map-one cdr lists)))))))

(define-public (filter keep? items)
  "Return a new list of the elements of ITEMS that satisfy KEEP?."
  (unless (list? items) (reject-argument "filter" 2 items))
  (let next ((items items))
    (cond ((null? items) '())
          ((keep? (car items)) (cons (car items) (next (cdr items))))
          (else (next (cdr items))))))

(define-public (filter! keep? items)
  "Like filter, but change the pairs of ITEMS."
  (unless (list? items) (reject-argument "filter!" 2 items))
  (let ((head (cons #f items)))
    (let next ((last head) (items items))
      (cond ((null? items) (cdr head))
            ((keep? (car items)) (next items (cdr items)))
            (else (set-cdr! last (cdr items))
                  (next last (cdr items)))))))

(define-public (and-map procedure items)
  "Call PROCEDURE on each of ITEMS until it returns #f.  Return its last result, or #t."
  (let next ((result #t) (items items))
    (if (and result (not (null? items)))
        (next (procedure (car items)) (cdr items))
        result)))

(define-public (or-map procedure items)
  "Return the first true result of PROCEDURE on ITEMS, or #f."
  (and (not (null? items))
       (or (procedure (car items))
           (or-map procedure (cdr items)))))

(define-public (copy-tree tree)
  "Return a copy of all the pairs and vectors in TREE, which must not be circular."
  ;; Brent's method along the path from the root: a circle leads back to the landmark.
  (let copy ((node tree) (landmark #f) (depth 1))
    (define (copy-part part)
      (when (eq? node landmark)
        (scm-error 'wrong-type-arg "copy-tree" "Expected non-circular data structure: ~S"
                   (list tree) (list tree)))
      (copy part (if (logtest depth (- depth 1)) landmark node) (+ depth 1)))
    (cond ((pair? node) (cons (copy-part (car node)) (copy-part (cdr node))))
          ((vector? node) (list->vector (map-one copy-part (vector->list node))))
          (else node))))

;;; The procedures on arrays that call a procedure.  Each counts through the elements in row-major
;;; order and assigns to no variable, so a continuation can come back into it.

(define (check-array who position array)
  (unless (array? array)
    (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
               (list position "array" array) (list array))))

(define (check-arrays who position arrays)
  (unless (null? arrays)
    (check-array who position (car arrays))
    (check-arrays who (+ position 1) (cdr arrays))))

(define (check-array-procedure who position procedure)
  (unless (procedure? procedure)
    (reject-argument who position procedure)))

(define (empty-shape? shape)
  (or-map (lambda (bounds) (> (car bounds) (cadr bounds))) shape))

(define (reject-shape who shape wanted)
  (scm-error 'misc-error who "array shape mismatch: ~S does not fit ~S" (list shape wanted) #f))

;; The part of ARRAY that lies within SHAPE.
(define (array-region who array shape)
  (let ((whole (array-shape array)))
    (cond ((equal? whole shape) array)
          ((and (= (length whole) (length shape))
                (and-map identity (map bounds-cover? whole shape)))
           (apply make-shared-array array list shape))
          (else (reject-shape who whole shape)))))

(define (bounds-cover? outer inner)
  (and (<= (car outer) (car inner)) (>= (cadr outer) (cadr inner))))

(define (array-regions who arrays model)
  (let ((shape (array-shape model)))
    (map (lambda (array) (array-region who array shape)) arrays)))

;; A procedure of N that applies PROCEDURE to the Nth element of each of ARRAYS.
(define (on-nth-elements procedure arrays)
  (case (length arrays)
    ((1) (let ((a (car arrays)))
           (lambda (n) (procedure (%array-nth a n)))))
    ((2) (let ((a (car arrays)) (b (cadr arrays)))
           (lambda (n) (procedure (%array-nth a n) (%array-nth b n)))))
    (else (lambda (n) (apply procedure (map (lambda (array) (%array-nth array n)) arrays))))))

;; Calls (VISIT N INDEXES) for the Nth list of indexes within SHAPE.
(define (for-each-index-list visit shape)
  (unless (empty-shape? shape)
    (let walk ((shape shape) (outer '()) (n 0))
      (if (null? shape)
          (begin (visit n (reverse outer))
                 (+ n 1))
          (do ((index (caar shape) (+ index 1))
               (n n (walk (cdr shape) (cons index outer) n)))
              ((> index (cadar shape)) n)))))
  *unspecified*)

(define-public (make-shared-array array mapping . bounds)
  "Return a view of ARRAY with BOUNDS.  MAPPING, which must be affine, takes indexes of the view and
returns a list of those in ARRAY."
  (check-array "make-shared-array" 1 array)
  (check-array-procedure "make-shared-array" 2 mapping)
  (let* ((shape (%bounds->shape bounds))
         (origin (map car shape)))
    (define (neighbour axis bounds)
      (and (< (car bounds) (cadr bounds))
           (let ((indexes (list-copy origin)))
             (list-set! indexes axis (+ (car bounds) 1))
             (apply mapping indexes))))
    (if (empty-shape? shape)
        (%share-array array shape #f '())
        (%share-array array shape (apply mapping origin)
                      (map neighbour (iota (length shape)) shape)))))

(define-public (array-for-each procedure array . arrays)
  "Apply PROCEDURE to each element of ARRAY, in row-major order, and to those of ARRAYS at the same
indexes."
  (check-array-procedure "array-for-each" 1 procedure)
  (check-arrays "array-for-each" 2 (cons array arrays))
  (let ((visit (on-nth-elements procedure
                                (cons array (array-regions "array-for-each" arrays array))))
        (size (%array-size array)))
    (do ((n 0 (+ n 1))) ((= n size))
      (visit n))))

(define (map-into-array! who target procedure sources)
  (check-array who 1 target)
  (check-array-procedure who 2 procedure)
  (check-arrays who 3 sources)
  (let ((element (on-nth-elements procedure (array-regions who sources target)))
        (size (%array-size target)))
    (do ((n 0 (+ n 1))) ((= n size))
      (%array-set-nth! target n (element n)))))

(define-public (array-map! target procedure . sources)
  "Make each element of TARGET what PROCEDURE returns for those of SOURCES at the same indexes."
  (map-into-array! "array-map!" target procedure sources))

(define-public (array-map-in-order! target procedure . sources)
  "The same as array-map!, which goes in row-major order."
  (map-into-array! "array-map-in-order!" target procedure sources))

(define-public (array-index-map! array procedure)
  "Make each element of ARRAY what PROCEDURE returns for its indexes."
  (check-array "array-index-map!" 1 array)
  (check-array-procedure "array-index-map!" 2 procedure)
  (for-each-index-list (lambda (n indexes) (%array-set-nth! array n (apply procedure indexes)))
                       (array-shape array)))

(define (for-each-array-slice who frame-rank procedure arrays)
  (define (frame-of array)
    (when (< (array-rank array) frame-rank)
      (scm-error 'misc-error who "an array of rank ~A has no frame of rank ~A"
                 (list (array-rank array) frame-rank) #f))
    (list-head (array-shape array) frame-rank))
  (unless (exact-integer? frame-rank)
    (reject-argument who 1 frame-rank))
  (when (negative? frame-rank)
    (scm-error 'misc-error who "bad frame rank ~A" (list frame-rank) #f))
  (check-array-procedure who 2 procedure)
  (check-arrays who 3 arrays)
  (unless (and (null? arrays) (positive? frame-rank))
    (let ((frame (if (null? arrays) '() (frame-of (car arrays)))))
      (for-each (lambda (array)
                  (unless (equal? (frame-of array) frame)
                    (reject-shape who (frame-of array) frame)))
                arrays)
      (for-each-index-list
       (lambda (n indexes)
         (apply procedure (map (lambda (array) (apply array-slice array indexes)) arrays)))
       frame))))

(define-public (array-slice-for-each frame-rank procedure . arrays)
  "Apply PROCEDURE to a slice of each of ARRAYS, for all indexes of their first FRAME-RANK
dimensions, which must be alike."
  (for-each-array-slice "array-slice-for-each" frame-rank procedure arrays))

(define-public (array-slice-for-each-in-order frame-rank procedure . arrays)
  "The same as array-slice-for-each, which goes in row-major order."
  (for-each-array-slice "array-slice-for-each-in-order" frame-rank procedure arrays))

;; FILL! takes only a plain vector.
(define (fill-with-random-reals! who fill! array state)
  (unless (and (array? array) (= (array-rank array) 1) (memq (array-type array) '(#t f32 f64)))
    (reject-argument who 1 array))
  (let ((reals (make-vector (array-length array))))
    (fill! reals state)
    (array-copy! (list->array (array-shape array) (vector->list reals)) array)))

(define*-public (random:normal-vector! vector #:optional (state *random-state*))
  "Fill VECTOR, an array of rank 1, from the standard normal distribution."
  (fill-with-random-reals! "random:normal-vector!" %random:normal-vector! vector state))

(define*-public (random:hollow-sphere! vector #:optional (state *random-state*))
  "Fill VECTOR, an array of rank 1, with a random point on the unit sphere."
  (fill-with-random-reals! "random:hollow-sphere!" %random:hollow-sphere! vector state))

(define*-public (random:solid-sphere! vector #:optional (state *random-state*))
  "Fill VECTOR, an array of rank 1, with a random point inside the unit sphere."
  (fill-with-random-reals! "random:solid-sphere!" %random:solid-sphere! vector state))

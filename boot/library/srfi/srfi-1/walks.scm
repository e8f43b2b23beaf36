;;; The half of (srfi srfi-1) that calls a procedure along one list or several.
;;;
;;; Each walk has a plain loop for one list. Results are built without mutation, so a continuation
;;; that re-enters a walk does not change what an earlier return gave.
(define-module (srfi srfi-1 walks)
  #:use-module (srfi srfi-1 parts)
  #:replace (map for-each list-index)
  #:export (fold fold-right pair-fold pair-fold-right reduce reduce-right
            map! append-map append-map! filter-map pair-for-each zip count
            remove remove! partition partition! find find-tail any every))

;;; Several lists at once

(define (cars lists tail)
  (if (null? lists) tail (cons (caar lists) (cars (cdr lists) tail))))

(define (cdrs lists)
  (if (null? lists) '() (cons (cdar lists) (cdrs (cdr lists)))))

(define (exhausted? lists)
  (and (pair? lists) (or (null? (car lists)) (exhausted? (cdr lists)))))

(define-syntax-rule (check-walk who procedure items)
  (begin (unless (procedure? procedure) (wrong-type who procedure))
         (unless (list? items) (wrong-type who items))))

(define (shortest-length who procedure lists)
  "Return the length of the shortest of LISTS, of which any but one may be circular."
  (unless (procedure? procedure) (wrong-type who procedure))
  (let loop ((rest lists) (least #f))
    (if (null? rest)
        (or least (wrong-type who lists))
        (let ((size (length+ (car rest))))
          (loop (cdr rest) (if (and size (or (not least) (< size least))) size least))))))

;;; Folds

(define fold
  (case-lambda
    "Call COMBINE on the elements of the lists, from the left, and the result so far."
    ((combine seed items)
     (check-walk "fold" combine items)
     (let loop ((rest items) (result seed))
       (if (null? rest) result (loop (cdr rest) (combine (car rest) result)))))
    ((combine seed items . more)
     (let loop ((steps (shortest-length "fold" combine (cons items more)))
                (lists (cons items more))
                (result seed))
       (if (eq? steps 0)
           result
           (loop (- steps 1) (cdrs lists) (apply combine (cars lists (list result)))))))))

(define fold-right
  (case-lambda
    "Call COMBINE on the elements of the lists, from the right, and the result so far."
    ((combine seed items)
     (check-walk "fold-right" combine items)
     (let loop ((rest (reverse items)) (result seed))
       (if (null? rest) result (loop (cdr rest) (combine (car rest) result)))))
    ((combine seed items . more)
     (let loop ((steps (shortest-length "fold-right" combine (cons items more)))
                (lists (cons items more)))
       (if (eq? steps 0)
           seed
           (apply combine (cars lists (list (loop (- steps 1) (cdrs lists))))))))))

(define (pair-fold combine seed items . more)
  "Like `fold', but pass the pairs of the lists, which COMBINE may change."
  (let loop ((lists (cons items more)) (result seed))
    (if (exhausted? lists)
        result
        (let ((tails (cdrs lists)))
          (loop tails (apply combine (append lists (list result))))))))

(define (pair-fold-right combine seed items . more)
  "Like `fold-right', but pass the pairs of the lists."
  (let loop ((lists (cons items more)))
    (if (exhausted? lists)
        seed
        (apply combine (append lists (list (loop (cdrs lists))))))))

(define (reduce combine default items)
  "Fold COMBINE over ITEMS, starting with the first element. Return DEFAULT if there is none."
  (if (null? items) default (fold combine (car items) (cdr items))))

(define (reduce-right combine default items)
  "Like `reduce', but start with the last element."
  (reduce combine default (reverse items)))

(define count
  (case-lambda
    "Return for how many elements of the lists WANTED? is true."
    ((wanted? items)
     (check-walk "count" wanted? items)
     (let loop ((rest items) (total 0))
       (if (null? rest) total (loop (cdr rest) (if (wanted? (car rest)) (+ total 1) total)))))
    ((wanted? items . more) (count identity (apply map wanted? items more)))))

;;; Maps

(define map
  (case-lambda
    "List the results of PROCEDURE on the elements of the lists, in order, until one list ends."
    ((procedure items)
     (check-walk "map" procedure items)
     (let loop ((rest items))
       (if (null? rest)
           '()
           (let ((result (procedure (car rest))))
             (cons result (loop (cdr rest)))))))
    ((procedure left right)
     (let loop ((steps (shortest-length "map" procedure (list left right)))
                (left left)
                (right right))
       (if (eq? steps 0)
           '()
           (let ((result (procedure (car left) (car right))))
             (cons result (loop (- steps 1) (cdr left) (cdr right)))))))
    ((procedure items . more)
     (let loop ((steps (shortest-length "map" procedure (cons items more)))
                (lists (cons items more)))
       (if (eq? steps 0)
           '()
           (let ((result (apply procedure (cars lists '()))))
             (cons result (loop (- steps 1) (cdrs lists)))))))))

(define for-each
  (case-lambda
    "Call PROCEDURE on the elements of the lists, in order, until one list ends."
    ((procedure items)
     (check-walk "for-each" procedure items)
     (let loop ((rest items))
       (unless (null? rest)
         (procedure (car rest))
         (loop (cdr rest)))))
    ((procedure items . more)
     (let loop ((steps (shortest-length "for-each" procedure (cons items more)))
                (lists (cons items more)))
       (unless (eq? steps 0)
         (apply procedure (cars lists '()))
         (loop (- steps 1) (cdrs lists)))))))

(define (map! procedure items . more)
  "Like `map', but ITEMS may be reused."
  (apply map procedure items more))

(define (append-map procedure items . more)
  "Append the lists that PROCEDURE returns for the elements of the lists."
  (concatenate (apply map procedure items more)))

(define (append-map! procedure items . more)
  "Like `append-map', but join the results in place."
  (concatenate! (apply map procedure items more)))

(define filter-map
  (case-lambda
    "Like `map', but keep only the true results."
    ((procedure items)
     (check-walk "filter-map" procedure items)
     (let loop ((rest items))
       (if (null? rest)
           '()
           (let ((result (procedure (car rest))))
             (if result (cons result (loop (cdr rest))) (loop (cdr rest)))))))
    ((procedure items . more) (delq #f (apply map procedure items more)))))

(define (pair-for-each procedure items . more)
  "Like `for-each', but pass the pairs of the lists, which PROCEDURE may change."
  (let loop ((lists (cons items more)))
    (unless (exhausted? lists)
      (let ((tails (cdrs lists)))
        (apply procedure lists)
        (loop tails)))))

(define (zip items . more)
  "Return a list of the first elements of the lists, then one of the second elements, and so on."
  (apply map list items more))

;;; Filters

(define (remove unwanted? items)
  "Return the elements of ITEMS that do not satisfy UNWANTED?."
  (check-walk "remove" unwanted? items)
  (let loop ((rest items))
    (cond ((null? rest) '())
          ((unwanted? (car rest)) (loop (cdr rest)))
          (else (cons (car rest) (loop (cdr rest)))))))

(define (remove! unwanted? items)
  "Like `remove', but unlink the elements from ITEMS."
  (check-walk "remove!" unwanted? items)
  (filter! (lambda (item) (not (unwanted? item))) items))

(define (partition wanted? items)
  "Return the elements of ITEMS that satisfy WANTED?, and the others, as two values."
  (check-walk "partition" wanted? items)
  (let loop ((rest items) (wanted '()) (others '()))
    (cond ((null? rest) (values (reverse wanted) (reverse others)))
          ((wanted? (car rest)) (loop (cdr rest) (cons (car rest) wanted) others))
          (else (loop (cdr rest) wanted (cons (car rest) others))))))

(define (partition! wanted? items)
  "Like `partition', but link the pairs of ITEMS into the two lists."
  (check-walk "partition!" wanted? items)
  (let ((wanted (list #f))
        (others (list #f)))
    (let loop ((rest items) (last-wanted wanted) (last-other others))
      (cond ((null? rest)
             (set-cdr! last-wanted '())
             (set-cdr! last-other '())
             (values (cdr wanted) (cdr others)))
            ((wanted? (car rest)) (set-cdr! last-wanted rest) (loop (cdr rest) rest last-other))
            (else (set-cdr! last-other rest) (loop (cdr rest) last-wanted rest))))))

;;; Searches

(define (find-tail wanted? items)
  "Return the first pair of ITEMS whose car satisfies WANTED?, or #f."
  (let loop ((rest items))
    (cond ((null? rest) #f)
          ((wanted? (car rest)) rest)
          (else (loop (cdr rest))))))

(define (find wanted? items)
  "Return the first element of ITEMS that satisfies WANTED?, or #f."
  (let ((tail (find-tail wanted? items)))
    (and tail (car tail))))

;; JOIN is `and' or `or'. The last call of TEST is a tail call.
(define-syntax-rule (quantifier documentation join)
  (case-lambda
    documentation
    ((test items)
     (if (null? items)
         (join)
         (let loop ((item (car items)) (rest (cdr items)))
           (if (null? rest) (test item) (join (test item) (loop (car rest) (cdr rest)))))))
    ((test items . more)
     (if (exhausted? (cons items more))
         (join)
         (let loop ((lists (cons items more)))
           (let ((row (cars lists '()))
                 (tails (cdrs lists)))
             (if (exhausted? tails) (apply test row) (join (apply test row) (loop tails)))))))))

(define any
  (quantifier "Return the first true result of TEST on the elements of the lists, or #f." or))

(define every
  (quantifier "Return #f if TEST is false for an element of the lists, else its last result." and))

(define list-index
  (case-lambda
    "Return the index of the first elements of the lists that satisfy WANTED?, or #f."
    ((wanted? items)
     (let loop ((rest items) (index 0))
       (cond ((null? rest) #f)
             ((wanted? (car rest)) index)
             (else (loop (cdr rest) (+ index 1))))))
    ((wanted? items . more)
     (let loop ((lists (cons items more)) (index 0))
       (cond ((exhausted? lists) #f)
             ((apply wanted? (cars lists '())) index)
             (else (loop (cdrs lists) (+ index 1))))))))

;;; The half of (srfi srfi-1) that builds lists, classifies them and takes them apart.
(define-module (srfi srfi-1 parts)
  #:export (xcons list-tabulate circular-list copy-pairs
            proper-list? circular-list? dotted-list? not-pair? null-list? list= length+
            first second third fourth fifth sixth seventh eighth ninth tenth car+cdr last
            take take! drop take-right drop-right drop-right! split-at split-at!
            take-while take-while! drop-while span span! break break!
            concatenate concatenate! append-reverse append-reverse!
            unzip1 unzip2 unzip3 unzip4 unzip5 unfold unfold-right
            wrong-type))

(define (wrong-type who value)
  (scm-error 'wrong-type-arg who "Wrong type argument: ~S" (list value) '()))

;;; Constructors

(define (xcons tail head)
  "Like `cons', with the arguments exchanged."
  (cons head tail))

(define (list-tabulate size element-at)
  "Return a list of SIZE elements, each made by calling ELEMENT-AT on its index."
  (unless (and (exact-integer? size) (>= size 0))
    (wrong-type "list-tabulate" size))
  (let loop ((index (- size 1)) (result '()))
    (if (< index 0)
        result
        (loop (- index 1) (cons (element-at index) result)))))

(define (circular-list element . more)
  "Return a list that repeats its arguments without end."
  (let ((items (cons element more)))
    (set-cdr! (last-pair items) items)
    items))

(define (copy-pairs items)
  "Return a copy of the spine of ITEMS, which may be dotted or not a pair at all."
  (when (circular-list? items)
    (wrong-type "list-copy" items))
  (let loop ((rest items) (reversed '()))
    (if (pair? rest)
        (loop (cdr rest) (cons (car rest) reversed))
        (append-reverse! reversed rest))))

(define* (unfold stop? element next seed #:optional (make-tail (lambda (seed) '())))
  "List ELEMENT of SEED and of each NEXT seed until STOP? holds, ending in MAKE-TAIL of the last."
  (let loop ((seed seed) (reversed '()))
    (if (stop? seed)
        (append-reverse reversed (make-tail seed))
        (let ((item (element seed)))
          (loop (next seed) (cons item reversed))))))

(define* (unfold-right stop? element next seed #:optional (tail '()))
  "Cons ELEMENT of SEED and of each NEXT seed onto TAIL until STOP? holds."
  (let loop ((seed seed) (result tail))
    (if (stop? seed)
        result
        (let ((item (element seed)))
          (loop (next seed) (cons item result))))))

;;; Kinds of list

(define (kind-of items)
  (let race ((fast items) (slow items))
    (cond ((not (pair? fast)) (if (null? fast) 'proper 'dotted))
          ((not (pair? (cdr fast))) (race (cdr fast) slow))
          ((eq? (cddr fast) (cdr slow)) 'circular)
          (else (race (cddr fast) (cdr slow))))))

(define (proper-list? object)
  "Return #t if OBJECT is a finite list that ends in the empty list."
  (list? object))

(define (circular-list? object)
  "Return #t if the cdrs of OBJECT never end."
  (eq? (kind-of object) 'circular))

(define (dotted-list? object)
  "Return #t if the cdrs of OBJECT end in something other than the empty list."
  (eq? (kind-of object) 'dotted))

(define (not-pair? object)
  "Return #t unless OBJECT is a pair."
  (not (pair? object)))

(define (null-list? items)
  "Return #t if ITEMS is empty and #f if it is a pair. Anything else is an error."
  (cond ((pair? items) #f)
        ((null? items) #t)
        (else (error "not a proper list in null-list?"))))

(define (length+ items)
  "Return the length of ITEMS, or #f if it is circular."
  (cond ((list? items) (length items))
        ((circular-list? items) #f)
        (else (wrong-type "length+" items))))

(define (list= same? . lists)
  "Return #t if each of LISTS has the elements of the one before it, according to SAME?."
  (define (alike? left right)
    (cond ((null? left) (null? right))
          ((null? right) #f)
          (else (and (same? (car left) (car right)) (alike? (cdr left) (cdr right))))))
  (let loop ((lists lists))
    (or (null? lists)
        (null? (cdr lists))
        (and (or (eq? (car lists) (cadr lists)) (alike? (car lists) (cadr lists)))
             (loop (cdr lists))))))

;;; Selectors

(define (first items) "Return element 0 of ITEMS." (car items))
(define (second items) "Return element 1 of ITEMS." (cadr items))
(define (third items) "Return element 2 of ITEMS." (caddr items))
(define (fourth items) "Return element 3 of ITEMS." (cadddr items))
(define (fifth items) "Return element 4 of ITEMS." (car (cddddr items)))
(define (sixth items) "Return element 5 of ITEMS." (cadr (cddddr items)))
(define (seventh items) "Return element 6 of ITEMS." (caddr (cddddr items)))
(define (eighth items) "Return element 7 of ITEMS." (cadddr (cddddr items)))
(define (ninth items) "Return element 8 of ITEMS." (fifth (cddddr items)))
(define (tenth items) "Return element 9 of ITEMS." (sixth (cddddr items)))

(define (car+cdr pair)
  "Return the car and the cdr of PAIR as two values."
  (values (car pair) (cdr pair)))

(define (last items)
  "Return the last element of ITEMS."
  (car (last-pair items)))

(define (take items count)
  "Return a new list of the first COUNT elements of ITEMS."
  (list-head items count))

(define (drop items count)
  "Return ITEMS without its first COUNT elements."
  (list-tail items count))

(define (take! items count)
  "Cut ITEMS after COUNT elements, and return it."
  (if (eqv? count 0)
      '()
      (begin (set-cdr! (list-tail items (- count 1)) '()) items)))

(define (pairs-beyond items count)
  (let loop ((rest (list-tail items count)) (pairs 0))
    (if (pair? rest) (loop (cdr rest) (+ pairs 1)) pairs)))

(define (take-right items count)
  "Return the tail of ITEMS that holds its last COUNT elements."
  (list-tail items (pairs-beyond items count)))

(define (drop-right items count)
  "Return a new list of all but the last COUNT elements of ITEMS."
  (list-head items (pairs-beyond items count)))

(define (drop-right! items count)
  "Cut the last COUNT elements off ITEMS, and return it."
  (take! items (pairs-beyond items count)))

(define (split-at items count)
  "Return the first COUNT elements of ITEMS and the rest, as two values."
  (values (list-head items count) (list-tail items count)))

(define (split-at! items count)
  "Like `split-at', but cut ITEMS in place."
  (let ((rest (list-tail items count)))
    (values (take! items count) rest)))

;;; Prefixes

(define (drop-while keep? items)
  "Return the tail of ITEMS from the first element that does not satisfy KEEP?."
  (if (and (not (null? items)) (keep? (car items)))
      (drop-while keep? (cdr items))
      items))

(define (span keep? items)
  "Return the longest prefix of ITEMS whose elements satisfy KEEP?, and the rest, as two values."
  (let loop ((rest items) (reversed '()))
    (if (and (not (null? rest)) (keep? (car rest)))
        (loop (cdr rest) (cons (car rest) reversed))
        (values (reverse reversed) rest))))

(define (span! keep? items)
  "Like `span', but cut ITEMS in place."
  (let loop ((rest items) (count 0))
    (if (and (not (null? rest)) (keep? (car rest)))
        (loop (cdr rest) (+ count 1))
        (values (take! items count) rest))))

(define (take-while keep? items)
  "Return the longest prefix of ITEMS whose elements satisfy KEEP?."
  (call-with-values (lambda () (span keep? items)) (lambda (prefix rest) prefix)))

(define (take-while! keep? items)
  "Like `take-while', but cut ITEMS in place."
  (call-with-values (lambda () (span! keep? items)) (lambda (prefix rest) prefix)))

(define (break stop? items)
  "Return the elements of ITEMS before the first that satisfies STOP?, and the rest, as two values."
  (span (lambda (item) (not (stop? item))) items))

(define (break! stop? items)
  "Like `break', but cut ITEMS in place."
  (span! (lambda (item) (not (stop? item))) items))

;;; Joining and unzipping

(define (concatenate lists)
  "Append the elements of LISTS."
  (unless (list? lists) (wrong-type "concatenate" lists))
  (apply append lists))

(define (concatenate! lists)
  "Append the elements of LISTS in place."
  (unless (list? lists) (wrong-type "concatenate!" lists))
  (apply append! lists))

(define (append-reverse reversed tail)
  "Return the elements of REVERSED in reverse order, followed by TAIL."
  (let loop ((rest reversed) (result tail))
    (if (null? rest)
        result
        (loop (cdr rest) (cons (car rest) result)))))

(define (append-reverse! reversed tail)
  "Like `append-reverse', but reuse the pairs of REVERSED."
  (reverse! reversed tail))

(define (unzip1 rows)
  "Return the first element of each of ROWS."
  (map car rows))

(define (unzip2 rows)
  "Return the first two columns of ROWS, as two values."
  (values (map car rows) (map cadr rows)))

(define (unzip3 rows)
  "Return the first three columns of ROWS, as three values."
  (values (map car rows) (map cadr rows) (map caddr rows)))

(define (unzip4 rows)
  "Return the first four columns of ROWS, as four values."
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows)))

(define (unzip5 rows)
  "Return the first five columns of ROWS, as five values."
  (values (map car rows) (map cadr rows) (map caddr rows) (map cadddr rows) (map fifth rows)))

(use-modules (support check) (srfi srfi-9) (srfi srfi-9 gnu)
             ((scheme write) #:prefix r7rs:))

(define (tied tie!)
  (let ((pairs (list 1 2 3)))
    (tie! pairs)
    pairs))
(define ring (tied (lambda (pairs) (set-cdr! (cddr pairs) pairs))))
(define lasso (tied (lambda (pairs) (set-cdr! (cddr pairs) (cdr pairs)))))
(define holder (tied (lambda (pairs) (set-car! pairs pairs))))
(define shared (let ((part (list 1))) (list part part)))
(define knot (let ((knot (vector 1 2))) (vector-set! knot 0 (list 1 2 knot)) knot))

(check (map object->string (list ring lasso holder shared knot))
       '("(1 2 3 . #-2#)" "(1 2 3 . #-1#)" "(#0# 2 3)" "((1) (1))" "#((1 2 #-3#) 2)"))
(check (object->string (list ring ring)) "((1 2 3 . #-2#) (1 2 3 . #-2#))")

(check (map (lambda (datum) (object->string datum r7rs:write)) (list ring lasso holder shared knot))
       '("#0=(1 2 3 . #0#)" "(1 . #0=(2 3 . #0#))" "#0=(#0# 2 3)" "((1) (1))" "#0=#((1 2 #0#) 2)"))
(check (object->string shared r7rs:write-shared) "(#0=(1) #0#)")
(check (object->string (list ring holder) r7rs:display) "(#0=(1 2 3 . #0#) #1=(#1# 2 3))")
(check (object->string (list (string->symbol "a b") #\nul #\xa0 "\x01\n" #vu8(1)) r7rs:write-simple)
       "(|a b| #\\null #\\xa0 \"\\x1;\\n\" #u8(1))")

(define-record-type <cell> (cell content) cell? (content content set-content!))
(define selfish (cell #f))
(set-content! selfish selfish)
(check (object->string selfish) "#<<cell> content: #0#>")

(define (nest wrap depth)
  (do ((datum '() (wrap datum)) (left depth (- left 1))) ((zero? left) datum)))
(check (string-length (object->string (nest list 500000))) 1000002)
(check (string-length (object->string (nest vector 500000) r7rs:write)) 1500002)
(check (string-length (object->string (nest cell 100000))) 1900002)

(set-record-type-printer! <cell> (lambda (cell port) (format port "[~a]" (content cell))))
(check (object->string selfish) "[#0#]")

(finish)

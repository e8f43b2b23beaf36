;;; Queues. A queue is a pair of its list of elements and the last pair of that list, or #f.
(define-module (ice-9 q)
  #:export (make-q sync-q! q? q-empty? q-empty-check q-front q-rear q-length
            q-remove! q-push! enq! q-pop! (q-pop! . deq!)))

(define (make-q)
  "Return a new, empty queue."
  (cons '() #f))

(define (rear-pair items)
  (and (pair? items) (last-pair items)))

(define (sync-q! queue)
  "Find the rear of QUEUE again after its list was changed directly, and return QUEUE."
  (set-cdr! queue (rear-pair (car queue)))
  queue)

(define (q? object)
  "Return #t if OBJECT has the shape of a queue."
  (and (pair? object)
       (list? (car object))
       (eq? (cdr object) (rear-pair (car object)))))

(define (q-empty? queue)
  "Return #t if QUEUE has no elements."
  (null? (car queue)))

(define (q-empty-check queue)
  "Throw to `q-empty' if QUEUE has no elements."
  (when (q-empty? queue)
    (throw 'q-empty queue)))

(define (q-front queue)
  "Return the first element of QUEUE."
  (q-empty-check queue)
  (caar queue))

(define (q-rear queue)
  "Return the last element of QUEUE."
  (q-empty-check queue)
  (cadr queue))

(define (q-length queue)
  "Return the number of elements in QUEUE."
  (length (car queue)))

(define (q-remove! queue object)
  "Remove each element that is `eq?' to OBJECT from QUEUE, and return QUEUE."
  (set-car! queue (delq! object (car queue)))
  (sync-q! queue))

(define (q-push! queue object)
  "Add OBJECT at the front of QUEUE, and return QUEUE."
  (set-car! queue (cons object (car queue)))
  (unless (cdr queue)
    (set-cdr! queue (car queue)))
  queue)

(define (enq! queue object)
  "Add OBJECT at the rear of QUEUE, and return QUEUE."
  (let ((rear (list object)))
    (if (q-empty? queue) (set-car! queue rear) (set-cdr! (cdr queue) rear))
    (set-cdr! queue rear)
    queue))

(define (q-pop! queue)
  "Remove the first element of QUEUE and return it."
  (let ((front (q-front queue)))
    (set-car! queue (cdar queue))
    (when (q-empty? queue)
      (set-cdr! queue #f))
    front))

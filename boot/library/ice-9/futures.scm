;;; Futures.  Each is computed by a worker, or by the first thread that touches it.
(define-module (ice-9 futures)
  #:use-module (ice-9 q)
  #:use-module (ice-9 threads basics)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:use-module ((lode internal)
                #:select (make-mutex make-condition-variable wait-condition-variable
                          broadcast-condition-variable current-processor-count reject-argument))
  #:export (future make-future future? touch))

;; Once it is done, its thunk gives the values or raises the exception again.
(define-record-type <future> (new-future state thunk) future?
  (state future-state set-future-state!) ; queued, started or done
  (thunk future-thunk set-future-thunk!))

(set-record-type-printer! <future>
  (lambda (future port)
    (simple-format port "#<future ~a ~a>"
                   (number->string (object-address future) 16) (future-state future))))

;; It guards the queue, the count and each future's state.
(define mutex (make-mutex))
(define changed (make-condition-variable))
(define queue (make-q))
(define workers 0)

(define (claim! future)
  (and (eq? (future-state future) 'queued)
       (begin (set-future-state! future 'started) #t)))

(define (outcome-of thunk)
  (with-exception-handler
      (lambda (exception) (lambda () (raise-exception exception)))
    (lambda () (call-with-values thunk (lambda results (lambda () (apply values results)))))
    #:unwind? #t))

;; If control leaves it in another way, the next to touch it starts again.
(define (compute! future)
  (let ((outcome #f))
    (dynamic-wind
      noop
      (lambda () (set! outcome (outcome-of (future-thunk future))))
      (lambda ()
        (with-mutex mutex
          (when outcome (set-future-thunk! future outcome))
          (set-future-state! future (if outcome 'done 'queued))
          (broadcast-condition-variable changed))))))

;; A worker ends when there is nothing to do, so an idle program has no threads.
(define (work)
  (let ((next (with-mutex mutex
                (let take ()
                  (if (q-empty? queue)
                      (begin (set! workers (- workers 1)) #f)
                      (let ((future (deq! queue)))
                        (if (claim! future) future (take))))))))
    (when next
      (compute! next)
      (work))))

(define most-workers (delay (max 1 (- (current-processor-count) 1))))

(define (make-future thunk)
  "Return a future for the values of THUNK, which another thread may start to compute."
  (unless (procedure? thunk) (reject-argument "make-future" 1 thunk))
  (let ((future (new-future 'queued thunk)))
    (with-mutex mutex
      (enq! queue future)
      (when (< workers (force most-workers))
        (call-with-new-thread work)
        (set! workers (+ workers 1))))
    future))

(define-syntax-rule (future expression)
  (make-future (lambda () expression)))

(define (touch future)
  "Return the values of FUTURE, or raise its exception, once it has been computed."
  (unless (future? future) (reject-argument "touch" 1 future))
  (when (with-mutex mutex
          (while (eq? (future-state future) 'started) (wait-condition-variable changed mutex))
          (claim! future))
    (compute! future))
  ((future-thunk future)))

;;; The generator `:', which goes by the types of its arguments. A dispatcher takes a list of them,
;;; and returns a generator procedure or #f. For the empty list it returns what describes it.
(define-module (srfi srfi-42 dispatch)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-42 loops)
  #:use-module (srfi srfi-42 generators)
  #:export (: :-dispatch-ref :-dispatch-set! make-initial-:-dispatch dispatch-union))

(define (range-procedure start stop step)
  (if (and-map exact-integer? (list start stop step))
      (:generator-proc (:range start stop step))
      (:generator-proc (:real-range start stop step))))

(define (make-initial-:-dispatch)
  "Return the dispatcher for lists, strings, vectors, ranges and ports."
  (match-lambda
    (() 'SRFI42)
    (((? list? lists) ...) (:generator-proc (:list (apply append lists))))
    (((? string? texts) ...) (:generator-proc (:string (string-concatenate texts))))
    (((? vector? vectors) ...) (:generator-proc (:list (apply append (map vector->list vectors)))))
    (((? real? stop)) (range-procedure 0 stop 1))
    (((? real? start) (? real? stop)) (range-procedure start stop 1))
    (((? real? start) (? real? stop) (? real? step)) (range-procedure start stop step))
    (((? char? first) (? char? last)) (:generator-proc (:char-range first last)))
    (((? input-port? port)) (:generator-proc (:port port)))
    (((? input-port? port) (? procedure? read-item)) (:generator-proc (:port port read-item)))
    (_ #f)))

(define (dispatch-union first second)
  "Return a dispatcher for the arguments that just one of FIRST and SECOND takes."
  (define (as-list description)
    (if (list? description) description (list description)))
  (lambda (arguments)
    (let ((a (first arguments))
          (b (second arguments)))
      (cond ((not (and a b)) (or a b))
            ((null? arguments) (append (as-list a) (as-list b)))
            (else (error "two dispatchers take these arguments:" arguments))))))

(define dispatcher (make-initial-:-dispatch))

(define (:-dispatch-ref)
  "Return the dispatcher that `:' uses."
  dispatcher)

(define (:-dispatch-set! dispatch)
  "Have `:' use DISPATCH."
  (unless (procedure? dispatch)
    (error "a dispatcher must be a procedure:" dispatch))
  (set! dispatcher dispatch))

(define-generator :
  "Generate from lists, strings, vectors, a range or a port, as the arguments' types say."
  ((_ next name argument more ...) (:dispatched next name dispatcher argument more ...)))

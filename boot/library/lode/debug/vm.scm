;;; All that the debugger, the tracer and the profiler know of the VM: events, frames and samples.
(define-module (lode debug vm)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode report frames)
  #:use-module ((lode internal)
                #:select (%held-frame-procedure %held-frame-variables %hold-frames %most-frames
                          %procedure-origin %same-code? %set-probe-hook! %stack-frames
                          %stack-height %start-sampling %stop-sampling %want-events!))
  #:export (make-observer want-events! any-height call-observed silence-observer! call-at-full-speed
            apply-noting-height
            hold-frames join-frames current-frames copied-calls call-frame call-variables
            procedure-module procedure-place lodes-own? top-level? same-code?
            call-sampling))

;;; Events

(define-record-type <observer>
  (observer handler entries calls-below)
  observer?
  (handler observer-handler)
  (entries observer-entries set-observer-entries!)
  (calls-below observer-calls-below set-observer-calls-below!))

(define any-height most-positive-fixnum)

(define (make-observer handler)
  "Return an observer that wants no events yet.  It calls (HANDLER KIND HEIGHT PROCEDURE ARGUMENTS)
from the program's frame at HEIGHT, for the KIND `entry' as PROCEDURE starts, and `call' before it
is called.  HANDLER is not observed.  It returns #f, or a thunk to be called instead."
  (observer handler '() 0))

(define thread-observer (make-thread-local-fluid #f))

(define (present)
  (fluid-ref thread-observer))

;; Adding or removing probes has all of the program lowered again, so they stay until they are in the
;; way.  Events are asked for first, which keeps another thread from removing them.
(define (install! observer)
  (fluid-set! thread-observer observer)
  (cond (observer (%want-events! (observer-entries observer) (observer-calls-below observer))
                  (%set-probe-hook! dispatch))
        (else (%want-events! '() 0))))

(define (want-events! observer entries calls-below)
  "Have OBSERVER told of entries to the list of procedures ENTRIES, or to all if that is #t, and of
the calls that are made from frames lower than CALLS-BELOW."
  (set-observer-entries! observer entries)
  (set-observer-calls-below! observer calls-below)
  (when (eq? observer (present))
    (install! observer)))

(define (call-observed observer thunk)
  "Call THUNK, and tell OBSERVER, or nobody if it is #f, what the program's code does in this thread."
  (define (exchange!)
    (let ((other (present)))
      (install! observer)
      (set! observer other)))
  (dynamic-wind exchange! thunk exchange!))

(define (silence-observer!)
  "Have the present observer, if there is one, told of nothing more."
  (when (present) (want-events! (present) '() 0)))

(define (call-at-full-speed thunk)
  "Call THUNK with no observer, on code that has no probes unless another thread needs them."
  (call-observed #f (lambda () (%set-probe-hook! #f) (thunk))))

(define dispatch
  (match-lambda
    ((kind height procedure . arguments)
     (and=> (present)
            (lambda (observer)
              (call-observed #f
                (lambda () ((observer-handler observer) kind height procedure arguments))))))))

(define (apply-noting-height note procedure arguments)
  "Apply PROCEDURE to ARGUMENTS, after passing NOTE the height that its frame will have."
  (note (%stack-height))
  (apply procedure arguments))

;;; Frames

;; A call is a frame as reports have it, with a copy of its registers unless it has left the stack.
(define-record-type <call>
  (make-call frame held)
  call?
  (frame call-frame)
  (held call-held))

(define (hold-frames)
  "Return copies of the program's frames, for `join-frames'."
  (%hold-frames %most-frames))

(define (join-frames frames held)
  "Return a call for each of a report's FRAMES, given what `hold-frames' gave at the same place."
  (let loop ((frames frames) (held held) (calls '()))
    (cond ((null? frames) (reverse calls))
          ((and (pair? held) (eq? (frame-running (car frames)) (%held-frame-procedure (car held))))
           (loop (cdr frames) (cdr held) (cons (make-call (car frames) (car held)) calls)))
          (else (loop (cdr frames) held (cons (make-call (car frames) #f) calls))))))

(define (current-frames)
  "Return the program's calls that are under way, innermost first."
  (join-frames (%stack-frames) (hold-frames)))

(define (copied-calls stack-frames)
  "Return a call for each of the list of STACK-FRAMES, from `make-stack', that has a place.  If they
are still under way, they have their variables."
  (let* ((copies (filter-map (lambda (frame)
                               (match (frame-source frame)
                                 ((_ (? string? file) line . column)
                                  (copied-frame (frame-procedure-name frame)
                                                (list file (+ line 1) column)))
                                 (_ #f)))
                             stack-frames))
         (under-way? (lambda (call)
                       (and (pair? copies)
                            (eq? (frame-name (call-frame call)) (frame-name (car copies)))
                            (equal? (cdr (or (frame-place (call-frame call)) '(#f)))
                                    (cdr (frame-place (car copies))))))))
    (or (find-tail under-way? (current-frames))
        (map (lambda (frame) (make-call frame #f)) copies))))

(define (call-variables call form)
  "Return (name value), or (name) if the value is not known, for each variable of CALL.  Its
procedure must come from expanding the top-level FORM in the current module, or the result is #f."
  (and (call-held call) (%held-frame-variables (call-held call) form)))

(define (procedure-module procedure)
  "Return the module in which PROCEDURE was written, or #f if it was not written in Scheme."
  (and=> (%procedure-origin procedure) car))

(define (procedure-place procedure)
  "Return the (file line column) at which PROCEDURE was written, or #f."
  (and=> (%procedure-origin procedure) caddr))

(define (lodes-own? procedure)
  "Return true if PROCEDURE is not one of the program's, and so gives no events."
  (match (%procedure-origin procedure)
    ((_ own? _ _) own?)
    (#f #t)))

(define (top-level? procedure)
  "Return true if PROCEDURE is the code of a top-level form."
  (and=> (%procedure-origin procedure) cadddr))

(define (same-code? one other)
  "Return true if the procedures ONE and OTHER were made by the same lambda."
  (%same-code? one other))

;;; Samples

(define (call-sampling thunk on-end)
  "Call THUNK.  However it is first left, call ON-END with the number of samples that were taken
and a tree of (procedure microseconds callee ...), whose root has #f for its procedure."
  (let ((sampling? #t))
    (call-at-full-speed
     (lambda ()
       (%start-sampling)
       (dynamic-wind
         noop
         thunk
         (lambda ()
           (when sampling?
             (set! sampling? #f)
             (call-with-values %stop-sampling on-end))))))))

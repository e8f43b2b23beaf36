;;; Times: points on a clock, and durations.
(define-module (srfi srfi-19 times)
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-19 leap-seconds)
  #:use-module ((lode internal) #:select (%check-argument))
  #:replace (current-time)
  #:export (time-duration time-monotonic time-process time-tai time-thread time-utc
            make-time time? time-type time-nanosecond time-second set-time-type!
            set-time-nanosecond! set-time-second! copy-time time-resolution
            time<=? time<? time=? time>=? time>? time-difference time-difference!
            add-duration add-duration! subtract-duration subtract-duration!
            billion time->nanoseconds nanoseconds->time overwrite-time! check-time-type))

(define time-duration 'time-duration)
(define time-monotonic 'time-monotonic)
(define time-process 'time-process)
(define time-tai 'time-tai)
(define time-thread 'time-thread)
(define time-utc 'time-utc)

(define billion 1000000000)

(define-record-type time
  (fields->time type nanosecond second)
  time?
  (type time-type set-time-type!)
  (nanosecond time-nanosecond set-time-nanosecond!)
  (second time-second set-time-second!))

(define (make-time type nanosecond second)
  "Return a time of TYPE. Whole seconds in NANOSECOND are carried over to SECOND."
  (%check-argument "make-time" 2 rational? nanosecond)
  (%check-argument "make-time" 3 rational? second)
  (if (< (abs nanosecond) billion)
      (fields->time type nanosecond second)
      (fields->time type (truncate-remainder nanosecond billion)
                    (+ second (truncate-quotient nanosecond billion)))))

(define (copy-time time)
  "Return a new time that equals TIME."
  (fields->time (time-type time) (time-nanosecond time) (time-second time)))

(define (time->nanoseconds time)
  "Return the whole of TIME as an exact number of nanoseconds."
  (round (+ (* (inexact->exact (time-second time)) billion)
            (inexact->exact (time-nanosecond time)))))

(define (nanoseconds->time type nanoseconds)
  "Return a time of TYPE whose two fields both have the sign of NANOSECONDS."
  (make-time type nanoseconds 0))

(define (overwrite-time! time source)
  "Make TIME equal to SOURCE, and return it."
  (set-time-type! time (time-type source))
  (set-time-nanosecond! time (time-nanosecond source))
  (set-time-second! time (time-second source))
  time)

(define (check-time-type who type time)
  "Raise an error from WHO unless TIME is of TYPE."
  (unless (eq? (time-type time) type)
    (scm-error 'misc-error who "Expected a time of type ~A: ~S" (list type time) #f)))

;;; Clocks

(define (reject-clock who type)
  (scm-error 'misc-error who "There is no clock of type ~S" (list type) #f))

(define* (current-time #:optional (type time-utc))
  "Return the time now, on the clock of TYPE."
  (define (system-time adjust)
    (let ((now (gettimeofday)))
      (fields->time type (* 1000 (cdr now)) (adjust (car now)))))
  (case type
    ((time-utc) (system-time identity))
    ((time-tai time-monotonic) (system-time utc->tai))
    ((time-process)
     (nanoseconds->time type (* (get-internal-run-time) (time-resolution time-process))))
    (else (reject-clock 'current-time type))))

(define* (time-resolution #:optional (type time-utc))
  "Return the nanoseconds in one tick of the clock of TYPE."
  (case type
    ((time-utc time-tai time-monotonic) 1000)
    ((time-process) (quotient billion internal-time-units-per-second))
    (else (reject-clock 'time-resolution type))))

;;; Arithmetic

(define (nanoseconds-between who later earlier)
  (check-time-type who (time-type later) earlier)
  (- (time->nanoseconds later) (time->nanoseconds earlier)))

(define-syntax-rule (define-comparisons (name compare documentation) ...)
  (begin (define (name a b) documentation (compare (nanoseconds-between 'name a b) 0)) ...))

(define-comparisons
  (time=? = "Return #t if A and B, which have one type, are the same time.")
  (time<? < "Return #t if A is before B, which has the same type.")
  (time>? > "Return #t if A is after B, which has the same type.")
  (time<=? <= "Return #t if A is not after B, which has the same type.")
  (time>=? >= "Return #t if A is not before B, which has the same type."))

(define (time-difference later earlier)
  "Return the duration from EARLIER to LATER, which have one type."
  (nanoseconds->time time-duration (nanoseconds-between 'time-difference later earlier)))

(define (shift who direction time duration)
  (check-time-type who time-duration duration)
  (nanoseconds->time (time-type time)
                     (direction (time->nanoseconds time) (time->nanoseconds duration))))

(define (add-duration time duration)
  "Return the time that is DURATION after TIME."
  (shift 'add-duration + time duration))

(define (subtract-duration time duration)
  "Return the time that is DURATION before TIME."
  (shift 'subtract-duration - time duration))

(define (time-difference! later earlier)
  "Turn LATER into the duration since EARLIER, and return it."
  (overwrite-time! later (time-difference later earlier)))

(define (add-duration! time duration)
  "Move TIME forward by DURATION, and return it."
  (overwrite-time! time (add-duration time duration)))

(define (subtract-duration! time duration)
  "Move TIME back by DURATION, and return it."
  (overwrite-time! time (subtract-duration time duration)))

;;; Conversions among times, dates and Julian days. Each goes by way of an instant: nanoseconds of
;;; TAI since 1970, the one scale on which every moment has a number of its own.
(define-module (srfi srfi-19 conversions)
  #:use-module (srfi srfi-19 dates)
  #:use-module (srfi srfi-19 leap-seconds)
  #:use-module (srfi srfi-19 times)
  #:export (current-date current-julian-day current-modified-julian-day))

(define (change-seconds change nanoseconds)
  (+ (* billion (change (floor-quotient nanoseconds billion)))
     (floor-remainder nanoseconds billion)))

(define (utc->instant nanoseconds) (change-seconds utc->tai nanoseconds))
(define (instant->utc instant) (change-seconds tai->utc instant))

(define (date->instant date)
  (let ((seconds (inexact->exact (date->seconds date))))
    (+ (* billion (if (= (date-second date) 60) (+ (utc->tai (- seconds 1)) 1) (utc->tai seconds)))
       (date-nanosecond date))))

(define (instant->date instant offset)
  (let* ((atomic (floor-quotient instant billion))
         (leap? (leap-second? atomic))
         (seconds (tai->utc (if leap? (- atomic 1) atomic))))
    (seconds->date seconds (floor-remainder instant billion) (or offset (local-offset seconds))
                   leap?)))

(define nanoseconds-a-day (* 86400 billion))

(define (day-of-1970 kind)
  (if (eq? kind 'julian-day) 4881175/2 40587))

(define (->instant who kind value)
  (case kind
    ((date) (date->instant value))
    ((julian-day modified-julian-day)
     (utc->instant (round (* (- (inexact->exact value) (day-of-1970 kind)) nanoseconds-a-day))))
    (else (check-time-type who kind value)
          ((if (eq? kind time-utc) utc->instant identity) (time->nanoseconds value)))))

(define (instant-> kind instant)
  (case kind
    ((julian-day modified-julian-day)
     (+ (day-of-1970 kind) (/ (instant->utc instant) nanoseconds-a-day)))
    ((time-utc) (nanoseconds->time kind (instant->utc instant)))
    (else (nanoseconds->time kind instant))))

;; (define-conversions FROM TO ...) defines and exports each FROM->TO, and FROM->TO! between times.
(define-syntax define-conversions
  (lambda (form)
    (define (time-kind? kind)
      (string-prefix? "time-" (symbol->string kind)))
    (define (definitions context from to)
      (define (named suffix)
        (datum->syntax context (symbol-append from '-> to suffix)))
      (define (text template)
        (simple-format #f template from to))
      (with-syntax ((name (named (symbol)))
                    (name! (named '!))
                    (source (datum->syntax context from))
                    (target (datum->syntax context to)))
        #`(begin
            #,(if (eq? to 'date)
                  #`(define* (name value #:optional offset)
                      #,(text "Return the ~a VALUE as a ~a, in the zone that is
OFFSET seconds east of Greenwich, or else in the local one.")
                      (instant->date (->instant 'name 'source value) offset))
                  #`(define (name value)
                      #,(text "Return the ~a VALUE as a ~a.")
                      (instant-> 'target (->instant 'name 'source value))))
            (export name)
            #,@(if (and (time-kind? from) (time-kind? to))
                   #`((define-public (name! time)
                        #,(text "Turn TIME from a ~a into a ~a, and return it.")
                        (overwrite-time! time (name time))))
                   '()))))
    (syntax-case form ()
      ((_ from to ...)
       #`(begin #,@(map (lambda (target) (definitions #'from (syntax->datum #'from) target))
                        (syntax->datum #'(to ...))))))))

(define-conversions time-utc time-tai time-monotonic date julian-day modified-julian-day)
(define-conversions time-tai time-utc time-monotonic date julian-day modified-julian-day)
(define-conversions time-monotonic time-utc time-tai date julian-day modified-julian-day)
(define-conversions date time-utc time-tai time-monotonic julian-day modified-julian-day)
(define-conversions julian-day time-utc time-tai time-monotonic date)
(define-conversions modified-julian-day time-utc time-tai time-monotonic date)

(define* (current-date #:optional offset)
  "Return the date now, in the zone that is OFFSET seconds east of Greenwich, or in the local one."
  (time-utc->date (current-time) offset))

(define (current-julian-day)
  "Return the Julian day now."
  (time-utc->julian-day (current-time)))

(define (current-modified-julian-day)
  "Return the modified Julian day now."
  (time-utc->modified-julian-day (current-time)))

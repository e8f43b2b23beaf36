;;; Dates in the Gregorian calendar, which is extended to all years.
;;; A date's year -1 is 1 BC. Arithmetic uses ISO 8601's years, where that is year 0.
(define-module (srfi srfi-19 dates)
  #:use-module (srfi srfi-9)
  #:export (make-date date? date-nanosecond date-second date-minute date-hour date-day date-month
            date-year date-zone-offset date-year-day date-week-day date-week-number
            date-iso-year date-iso-week date->seconds seconds->date local-offset))

(define-record-type date
  (make-date nanosecond second minute hour day month year zone-offset)
  date?
  (nanosecond date-nanosecond)
  (second date-second)
  (minute date-minute)
  (hour date-hour)
  (day date-day)
  (month date-month)
  (year date-year)
  (zone-offset date-zone-offset))

(define (date-iso-year date)
  "Return the year of DATE as ISO 8601 counts it."
  (let ((year (date-year date)))
    (if (negative? year) (+ year 1) year)))

;;; Days since 1970. These count years from March, so that a leap day is the last of its year.

(define (march-first year)
  (+ (* 365 year) (floor-quotient year 4) (- (floor-quotient year 100)) (floor-quotient year 400)
     -719468))

;; From March on, every five months have 153 days.
(define (days-in-months count)
  (quotient (+ (* 153 count) 2) 5))

(define (calendar->days year month day)
  (+ (march-first (+ year (floor-quotient (- month 3) 12)))
     (days-in-months (modulo (- month 3) 12))
     (- day 1)))

(define (days->calendar days)
  "Return the year, the month and the day."
  (let* ((estimate (floor-quotient (* 400 (- days (march-first 0))) 146097))
         (year (if (>= days (march-first (+ estimate 1))) (+ estimate 1) estimate))
         (elapsed (- days (march-first year)))
         (months (quotient (+ (* 5 elapsed) 2) 153)))
    (values (if (>= months 10) (+ year 1) year)
            (+ (modulo (+ months 2) 12) 1)
            (+ (- elapsed (days-in-months months)) 1))))

(define (date->days date)
  (calendar->days (date-iso-year date) (date-month date) (date-day date)))

(define (date-year-day date)
  "Return the day of the year of DATE, where 1 January is 1."
  (- (date->days date) (calendar->days (date-iso-year date) 1 0)))

(define (date-week-day date)
  "Return the day of the week of DATE, where Sunday is 0."
  (modulo (+ (date->days date) 4) 7))

(define (date-week-number date first-week-day)
  "Return the week of the year of DATE, where the first whole week is 0 and a part before it -1.
Weeks start on FIRST-WEEK-DAY, where Sunday is 0."
  (let ((week-start (- (date-year-day date) (modulo (- (date-week-day date) first-week-day) 7))))
    (floor-quotient (- week-start 1) 7)))

(define (date-iso-week date)
  "Return the week of DATE by ISO 8601, in which a week belongs to the year of its Thursday."
  (define thursday (+ (date->days date) (- 3 (modulo (- (date-week-day date) 1) 7))))
  (define-values (year month day) (days->calendar thursday))
  (+ (quotient (- thursday (calendar->days year 1 1)) 7) 1))

;;; Seconds of UTC since 1970

(define (date->seconds date)
  "Return the second of UTC in which DATE lies."
  (+ (* 86400 (date->days date)) (* 3600 (date-hour date)) (* 60 (date-minute date))
     (date-second date) (- (date-zone-offset date))))

(define (local-offset seconds)
  "Return how far the local time zone is east of Greenwich, at SECONDS of UTC."
  (- (tm:gmtoff (localtime seconds))))

(define (seconds->date seconds nanosecond offset leap?)
  "Return the date at SECONDS of UTC in the zone at OFFSET. If LEAP?, return the leap second that
follows it."
  (define-values (days in-day) (floor/ (+ seconds offset) 86400))
  (define-values (year month day) (days->calendar days))
  (make-date nanosecond (+ (remainder in-day 60) (if leap? 1 0)) (remainder (quotient in-day 60) 60)
             (quotient in-day 3600) day month (if (positive? year) year (- year 1)) offset))

;;; Dates as text.
(define-module (srfi srfi-19 printing)
  #:use-module (srfi srfi-19 dates)
  #:autoload (ice-9 i18n) (locale-day locale-day-short locale-month locale-month-short
                           locale-am-string locale-pm-string locale-decimal-point)
  #:export (date->string))

(define (padded number width filler)
  (let ((digits (number->string number)))
    (string-pad digits (max width (string-length digits)) filler)))

(define (two-digits number)
  (padded number 2 #\0))

(define (nanoseconds-text date)
  (padded (date-nanosecond date) 9 #\0))

(define (seconds-text date)
  (let ((fraction (string-trim-right (nanoseconds-text date) #\0)))
    (string-append (number->string (date-second date)) (locale-decimal-point)
                   (if (string-null? fraction) "0" fraction))))

(define (year-text year)
  (string-append (cond ((negative? year) "-") ((> year 9999) "+") (else ""))
                 (padded (abs year) 4 #\0)))

(define (zone-text offset)
  (if (zero? offset)
      "Z"
      (let ((minutes (quotient (abs offset) 60)))
        (string-append (if (negative? offset) "-" "+")
                       (two-digits (quotient minutes 60)) (two-digits (remainder minutes 60))))))

(define (clock-hour date)
  (+ (modulo (- (date-hour date) 1) 12) 1))

;; Week 1 starts on the year's first FIRST-WEEK-DAY.
(define (week-text date first-week-day)
  (two-digits (quotient (- (+ (date-year-day date) 6)
                           (modulo (- (date-week-day date) first-week-day) 7))
                        7)))

(define (directive-text date letter)
  "Return what ~LETTER stands for, or #f."
  (case letter
    ((#\~) "~")
    ((#\n) "\n")
    ((#\t) "\t")
    ((#\a) (locale-day-short (+ (date-week-day date) 1)))
    ((#\A) (locale-day (+ (date-week-day date) 1)))
    ((#\b #\h) (locale-month-short (date-month date)))
    ((#\B) (locale-month (date-month date)))
    ((#\d) (two-digits (date-day date)))
    ((#\e) (padded (date-day date) 2 #\space))
    ((#\f) (seconds-text date))
    ((#\H) (two-digits (date-hour date)))
    ((#\I) (two-digits (clock-hour date)))
    ((#\j) (padded (date-year-day date) 3 #\0))
    ((#\k) (padded (date-hour date) 2 #\space))
    ((#\l) (padded (clock-hour date) 2 #\space))
    ((#\m) (two-digits (date-month date)))
    ((#\M) (two-digits (date-minute date)))
    ((#\N) (nanoseconds-text date))
    ((#\p) (if (< (date-hour date) 12) (locale-am-string) (locale-pm-string)))
    ((#\s) (number->string (date->seconds date)))
    ((#\S) (two-digits (date-second date)))
    ((#\U) (week-text date 0))
    ((#\V) (two-digits (date-iso-week date)))
    ((#\w) (number->string (date-week-day date)))
    ((#\W) (week-text date 1))
    ((#\y) (two-digits (remainder (abs (date-year date)) 100)))
    ((#\Y) (year-text (date-iso-year date)))
    ((#\z #\Z) (zone-text (date-zone-offset date)))
    ((#\c) (date->string date "~a ~b ~d ~2 ~Y"))
    ((#\D #\x) (date->string date "~m/~d/~y"))
    ((#\r) (date->string date "~I:~M:~S ~p"))
    ((#\1) (date->string date "~Y-~m-~d"))
    ((#\2) (date->string date "~3~z"))
    ((#\3 #\T #\X) (date->string date "~H:~M:~S"))
    ((#\4) (date->string date "~1T~2"))
    ((#\5) (date->string date "~1T~3"))
    (else #f)))

(define* (date->string date #:optional (template "~c"))
  "Return TEMPLATE with each directive, such as ~Y for the year, replaced by that part of DATE."
  (let loop ((start 0) (pieces '()))
    (let ((tilde (string-index template #\~ start)))
      (if tilde
          (loop (+ tilde 2)
                (cons* (or (and (< (+ tilde 1) (string-length template))
                                (directive-text date (string-ref template (+ tilde 1))))
                           (scm-error 'misc-error 'date->string
                                      "Unknown directive at index ~A of ~S" (list tilde template)
                                      #f))
                       (substring template start tilde)
                       pieces))
          (string-concatenate-reverse pieces (substring template start))))))

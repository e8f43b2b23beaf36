;;; The difference between atomic time (TAI) and civil time (UTC), both in seconds since 1970.
(define-module (srfi srfi-19 leap-seconds)
  #:export (utc->tai tai->utc leap-second?))

;; Each entry is a second of UTC, and how far TAI is ahead from then on. When the IERS announces a
;; leap second in its Bulletin C, add the midnight that follows it at the front.
(define leads
  '((1483228800 . 37) (1435708800 . 36) (1341100800 . 35) (1230768000 . 34) (1136073600 . 33)
    (915148800 . 32) (867715200 . 31) (820454400 . 30) (773020800 . 29) (741484800 . 28)
    (709948800 . 27) (662688000 . 26) (631152000 . 25) (567993600 . 24) (489024000 . 23)
    (425865600 . 22) (394329600 . 21) (362793600 . 20) (315532800 . 19) (283996800 . 18)
    (252460800 . 17) (220924800 . 16) (189302400 . 15) (157766400 . 14) (126230400 . 13)
    (94694400 . 12) (78796800 . 11) (63072000 . 10)))

(define (lead-at second start-of)
  (or (or-map (lambda (entry) (and (>= second (start-of entry)) (cdr entry))) leads)
      0))

(define (utc->tai second)
  "Return the second of TAI at which SECOND of UTC begins."
  (+ second (lead-at second car)))

(define (tai->utc second)
  "Return the second of UTC for SECOND of TAI. A leap second gives the one that follows it."
  (- second (lead-at second (lambda (entry) (+ (car entry) (cdr entry))))))

(define (leap-second? second)
  "Return #t if SECOND of TAI is a leap second."
  (= (tai->utc second) (tai->utc (+ second 1))))

(define-module (scheme time)
  #:export (current-jiffy current-second jiffies-per-second))

;; How far atomic time has been ahead of the system's clock since 2017.
(define leap-seconds 37)

(define (current-second)
  "Return the seconds of International Atomic Time since 1970, as an inexact number."
  (let ((now (gettimeofday)))
    (+ (car now) leap-seconds (/ (cdr now) 1e6))))

(define (current-jiffy)
  "Return the number of jiffies since the program started."
  (get-internal-real-time))

(define (jiffies-per-second)
  "Return the number of jiffies in a second."
  internal-time-units-per-second)

;;; What the current locale says about dates and numbers. There are no locale objects.
(define-module (ice-9 i18n)
  #:use-module ((lode internal) #:select (%locale-item)))

(define-syntax define-items
  (syntax-rules ()
    ((_ ((name) item documentation) ...)
     (begin (define-public (name) documentation (%locale-item 'item 1)) ...))
    ((_ ((name number) item documentation) ...)
     (begin (define-public (name number) documentation (%locale-item 'item number)) ...))))

(define-items
  ((locale-day day) day "Return the name of DAY, where 1 is Sunday.")
  ((locale-day-short day) day-short "Return the short name of DAY, where 1 is Sunday.")
  ((locale-month month) month "Return the name of MONTH, where 1 is January.")
  ((locale-month-short month) month-short "Return the short name of MONTH, where 1 is January."))

(define-items
  ((locale-encoding) encoding "Return the name of the locale's encoding.")
  ((locale-am-string) am-string "Return the mark of the hours before noon.")
  ((locale-pm-string) pm-string "Return the mark of the hours after noon.")
  ((locale-date+time-format) date+time-format "Return the `strftime' format of a date and time.")
  ((locale-date-format) date-format "Return the `strftime' format of a date.")
  ((locale-time-format) time-format "Return the `strftime' format of a time.")
  ((locale-time+am/pm-format) time+am/pm-format "Return the `strftime' format of a 12-hour time.")
  ((locale-era) era "Return the description of the locale's eras.")
  ((locale-era-date-format) era-date-format "Return the format of a date in an era.")
  ((locale-era-date+time-format) era-date+time-format "Return the format of a moment in an era.")
  ((locale-era-time-format) era-time-format "Return the format of a time in an era.")
  ((locale-decimal-point) decimal-point "Return what stands before the fraction of a number.")
  ((locale-thousands-separator) thousands-separator "Return what stands between groups of digits.")
  ((locale-yes-regexp) yes-regexp "Return a regular expression for an answer that means yes.")
  ((locale-no-regexp) no-regexp "Return a regular expression for an answer that means no."))

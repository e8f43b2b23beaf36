(use-modules (support check) (ice-9 i18n))

(setlocale LC_ALL "C")

(check (list (locale-day 1) (locale-day-short 7) (locale-month 12) (locale-month-short 1))
       '("Sunday" "Sat" "December" "Jan"))
(check (list (locale-am-string) (locale-pm-string) (locale-date-format) (locale-time-format))
       '("AM" "PM" "%m/%d/%y" "%H:%M:%S"))
(check (list (locale-decimal-point) (locale-thousands-separator) (locale-era)) '("." "" ""))
(check-error (locale-day 0) 'out-of-range)
(check-error (locale-month 13) 'out-of-range)

(finish)

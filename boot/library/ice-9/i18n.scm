;;; Locales: what they say about dates, numbers and money, and text that follows them.
;;; The last argument of each procedure is a locale, and may be left out for the current one.
(define-module (ice-9 i18n)
  #:use-module ((lode internal)
                #:select (define*-public %locale-item make-locale locale? %global-locale
                          locale-string->integer locale-string->inexact string-locale<?
                          string-locale>? string-locale-ci<? string-locale-ci>? string-locale-ci=?
                          string-locale-upcase string-locale-downcase string-locale-titlecase
                          char-locale<? char-locale>? char-locale-ci<? char-locale-ci>?
                          char-locale-ci=? char-locale-upcase char-locale-downcase
                          char-locale-titlecase))
  #:use-module (ice-9 i18n numbers)
  #:re-export (make-locale locale? %global-locale locale-string->integer locale-string->inexact
               string-locale<? string-locale>? string-locale-ci<? string-locale-ci>?
               string-locale-ci=? string-locale-upcase string-locale-downcase
               string-locale-titlecase char-locale<? char-locale>? char-locale-ci<? char-locale-ci>?
               char-locale-ci=? char-locale-upcase char-locale-downcase char-locale-titlecase))

(define-syntax define-items
  (syntax-rules ()
    ((_ ((name) item documentation) ...)
     (begin (define*-public (name #:optional (locale %global-locale))
              documentation
              (%locale-item 'item 1 locale))
            ...))
    ((_ ((name number) item documentation) ...)
     (begin (define*-public (name number #:optional (locale %global-locale))
              documentation
              (%locale-item 'item number locale))
            ...))))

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
  ((locale-era-year) era-year "Return the year in the locale's era.")
  ((locale-era-date-format) era-date-format "Return the format of a date in an era.")
  ((locale-era-date+time-format) era-date+time-format "Return the format of a moment in an era.")
  ((locale-era-time-format) era-time-format "Return the format of a time in an era.")
  ((locale-decimal-point) decimal-point "Return what stands before the fraction of a number.")
  ((locale-thousands-separator) thousands-separator "Return what stands between groups of digits.")
  ((locale-digit-grouping) digit-grouping
   "Return the sizes of the groups of digits, from the right, as a list that may be circular.")
  ((locale-monetary-decimal-point) monetary-decimal-point
   "Return what stands before the fraction of an amount of money.")
  ((locale-monetary-thousands-separator) monetary-thousands-separator
   "Return what stands between groups of digits in an amount of money.")
  ((locale-monetary-grouping) monetary-grouping
   "Return the sizes of the groups of digits in an amount of money, like `locale-digit-grouping'.")
  ((locale-monetary-positive-sign) positive-sign "Return the sign of a positive amount of money.")
  ((locale-monetary-negative-sign) negative-sign "Return the sign of a negative amount of money.")
  ((locale-yes-regexp) yes-regexp "Return a regular expression for an answer that means yes.")
  ((locale-no-regexp) no-regexp "Return a regular expression for an answer that means no."))

;; Each of these has a local and an international form.
(define-syntax-rule (define-monetary-items (name local international convert documentation) ...)
  (begin (define*-public (name international? #:optional (locale %global-locale))
           documentation
           (convert (%locale-item (if international? 'international 'local) 1 locale)))
         ...))

(define (unless-zero number) (not (eqv? number 0)))

(define (sign-position number)
  (case number
    ((0) 'parenthesize)
    ((1) 'sign-before)
    ((2) 'sign-after)
    ((3) 'sign-before-currency-symbol)
    ((4) 'sign-after-currency-symbol)
    (else 'unspecified)))

(define-monetary-items
  (locale-currency-symbol currency-with-place intl-currency identity
   "Return the currency's symbol.  The local one follows a - if it goes first, and else a +.")
  (locale-monetary-fractional-digits fraction-digits intl-fraction-digits identity
   "Return how many digits the fraction of an amount has, or #f if the locale does not say.")
  (locale-currency-symbol-precedes-positive? precedes-positive intl-precedes-positive unless-zero
   "Return true if the currency's symbol comes before a positive amount.")
  (locale-currency-symbol-precedes-negative? precedes-negative intl-precedes-negative unless-zero
   "Return true if the currency's symbol comes before a negative amount.")
  (locale-positive-separated-by-space? positive-space intl-positive-space unless-zero
   "Return true if a space parts the currency's symbol from a positive amount.")
  (locale-negative-separated-by-space? negative-space intl-negative-space unless-zero
   "Return true if a space parts the currency's symbol from a negative amount.")
  (locale-positive-sign-position positive-position intl-positive-position sign-position
   "Return where the sign of a positive amount goes, as a symbol such as sign-before.")
  (locale-negative-sign-position negative-position intl-negative-position sign-position
   "Return where the sign of a negative amount goes, as a symbol such as sign-before."))

(define*-public (number->locale-string number #:optional (digits #t) (locale %global-locale))
  "Return NUMBER as LOCALE writes it, with DIGITS after the point; #t is as needed, up to five."
  (string-append (if (negative? number) "-" "")
                 (magnitude-text number digits (locale-decimal-point locale)
                                 (locale-thousands-separator locale)
                                 (locale-digit-grouping locale))))

(define*-public (monetary-amount->locale-string amount international?
                                                #:optional (locale %global-locale))
  "Return AMOUNT of money as LOCALE writes it, in its local or its international form."
  (define (ask for-positive for-negative)
    ((if (negative? amount) for-negative for-positive) international? locale))
  (define (or-else text fallback)
    (if (string-null? text) fallback text))
  (money-text
   (magnitude-text amount (or (locale-monetary-fractional-digits international? locale) 2)
                   (or-else (locale-monetary-decimal-point locale) (locale-decimal-point locale))
                   (locale-monetary-thousands-separator locale) (locale-monetary-grouping locale))
   (%locale-item (if international? 'intl-currency 'currency) 1 locale)
   (ask locale-currency-symbol-precedes-positive? locale-currency-symbol-precedes-negative?)
   (ask locale-positive-separated-by-space? locale-negative-separated-by-space?)
   (if (negative? amount)
       (or-else (locale-monetary-negative-sign locale) "-")
       (locale-monetary-positive-sign locale))
   (ask locale-positive-sign-position locale-negative-sign-position)))

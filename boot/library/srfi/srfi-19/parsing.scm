;;; Dates from text.
(define-module (srfi srfi-19 parsing)
  #:use-module (srfi srfi-19 conversions)
  #:use-module (srfi srfi-19 dates)
  #:autoload (ice-9 i18n) (locale-day locale-day-short locale-month locale-month-short)
  #:export (string->date))

(define (digit? char)
  (char<=? #\0 char #\9))

(define (nearest-year last-digits)
  "Return the year within 50 of this one that ends in LAST-DIGITS."
  (let ((earliest (- (date-year (current-date)) 49)))
    (+ earliest (modulo (- last-digits earliest) 100))))

(define (string->date input template)
  "Return the date in INPUT, which TEMPLATE describes with directives such as ~Y for the year.
It must give the year, the month and the day. The zone is the local one unless it gives that too."
  (define position 0)
  (define-values (nanosecond second minute hour) (values 0 0 0 0))
  (define-values (day month year offset) (values #f #f #f #f))

  (define (reject expected)
    (scm-error 'misc-error 'string->date "Expected ~A at index ~A of ~S, for the template ~S"
               (list expected position input template) #f))

  (define (reject-template problem)
    (scm-error 'misc-error 'string->date "The template ~S ~A" (list template problem) #f))

  (define (accept? char)
    (and (< position (string-length input))
         (char=? (string-ref input position) char)
         (begin (set! position (+ position 1)) #t)))

  (define (expect char)
    (unless (accept? char) (reject (object->string (string char)))))

  (define (skip-to wanted?)
    (set! position (or (string-index input wanted? position) (string-length input))))

  (define (take wanted? fewest most expected)
    (let* ((start position)
           (limit (min (+ start most) (string-length input)))
           (end (or (string-skip input wanted? start limit) limit)))
      (when (< (- end start) fewest) (reject expected))
      (set! position end)
      (substring input start end)))

  (define (digits fewest most)
    (string->number (take digit? fewest most "a number")))

  (define (next-number most)
    (skip-to digit?)
    (digits 1 most))

  (define (blank-padded)
    (if (accept? #\space) (digits 1 1) (digits 1 2)))

  (define (fraction)
    (skip-to digit?)
    (string->number (string-pad-right (take digit? 1 9 "a number") 9 #\0)))

  (define (next-name name-of count expected)
    "Read one of the COUNT names that NAME-OF gives, and return its number."
    (define (comes-next? name)
      (let ((end (+ position (string-length name))))
        (and (string-prefix-ci? name input 0 (string-length name) position)
             (not (and (< end (string-length input)) (char-alphabetic? (string-ref input end))))
             (begin (set! position end) #t))))
    (skip-to char-alphabetic?)
    (or (or-map (lambda (number) (and (comes-next? (name-of number)) number)) (iota count 1))
        (reject expected)))

  (define (zone)
    (define (magnitude)
      (let ((hours (digits 2 2)))
        (accept? #\:)
        (* 60 (+ (* 60 hours) (digits 2 2)))))
    (skip-to (char-set #\Z #\z #\+ #\-))
    (cond ((or (accept? #\Z) (accept? #\z)) 0)
          ((accept? #\+) (magnitude))
          ((accept? #\-) (- (magnitude)))
          (else (reject "a time zone"))))

  (define (read-directive letter)
    (case letter
      ((#\~) (expect #\~))
      ((#\a) (next-name locale-day-short 7 "a day's short name"))
      ((#\A) (next-name locale-day 7 "a day's name"))
      ((#\b #\h) (set! month (next-name locale-month-short 12 "a month's short name")))
      ((#\B) (set! month (next-name locale-month 12 "a month's name")))
      ((#\d) (set! day (next-number 2)))
      ((#\e) (set! day (blank-padded)))
      ((#\H) (set! hour (next-number 2)))
      ((#\k) (set! hour (blank-padded)))
      ((#\m) (set! month (next-number 2)))
      ((#\M) (set! minute (next-number 2)))
      ((#\N) (set! nanosecond (fraction)))
      ((#\S) (set! second (next-number 2)))
      ((#\y) (set! year (nearest-year (digits 1 2))))
      ((#\Y) (set! year (next-number 4)))
      ((#\z) (set! offset (zone)))
      (else (reject-template (simple-format #f "has the unknown directive ~~~a" letter)))))

  (define (date-at offset)
    (make-date nanosecond second minute hour day month year offset))

  (let loop ((chars (string->list template)))
    (cond ((null? chars))
          ((not (char=? (car chars) #\~)) (expect (car chars)) (loop (cdr chars)))
          ((null? (cdr chars)) (reject-template "ends in a tilde"))
          (else (read-directive (cadr chars)) (loop (cddr chars)))))
  (unless (and day month year)
    (reject-template "does not give the year, the month and the day"))
  ;; The local offset depends on the moment, which a first guess at the offset comes close to.
  (date-at (or offset
               (let ((as-if-utc (date->seconds (date-at 0))))
                 (local-offset (- as-if-utc (local-offset as-if-utc)))))))

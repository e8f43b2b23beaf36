;;; Argument checks for the procedures on text that are written in Scheme.  WHO names the procedure.

(define (text-wrong-type who position value)
  (scm-error 'wrong-type-arg who "Wrong type argument in position ~A: ~S"
             (list position value) (list value)))

(define (check-text-procedure who position value)
  (unless (procedure? value)
    (text-wrong-type who position value)))

(define (check-character-test who position test)
  (unless (or (char? test) (char-set? test) (procedure? test))
    (text-wrong-type who position test)))

(define (check-string-index who index lowest highest)
  (unless (exact-integer? index)
    (scm-error 'wrong-type-arg who "Wrong type (expecting ~A): ~S"
               (list "exact integer" index) (list index)))
  (unless (and (<= lowest index) (<= index highest))
    (scm-error 'out-of-range who "Value out of range ~S to< ~S: ~S"
               (list lowest highest index) (list index))))

;; The default for an END argument.
(define string-end (list 'string-end))

;; Checks STRING, the argument at POSITION, and its bounds.  Returns END as a number.
(define (checked-string-end who position string start end)
  (unless (string? string)
    (scm-error 'wrong-type-arg who "Wrong type argument in position ~A (expecting ~A): ~S"
               (list position "string" string) (list string)))
  (let ((length (string-length string)))
    (unless (eq? start 0)
      (check-string-index who start 0 length))
    (cond ((eq? end string-end) length)
          (else (check-string-index who end start length)
                end))))

;; Checks what PROCEDURE returned.
(define (returned-character who procedure value)
  (if (char? value)
      value
      (scm-error 'misc-error who "procedure ~S returned non-char" (list procedure) #f)))

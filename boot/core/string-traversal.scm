;;; The procedures of SRFI 13 that walk or build a string by calling their arguments.

;; Checks the arguments (PROCEDURE ... STRING START END), and returns END as a number.
(define (checked-traversal-end who procedure position string start end)
  (check-text-procedure who 1 procedure)
  (checked-string-end who position string start end))

(define*-public (string-for-each procedure string #:optional (start 0) (end string-end))
  "Call PROCEDURE on each character of STRING, in order."
  (let ((end (checked-traversal-end "string-for-each" procedure 2 string start end)))
    (do ((index start (+ index 1))) ((= index end))
      (procedure (string-ref string index)))))

(define*-public (string-for-each-index procedure string #:optional (start 0) (end string-end))
  "Call PROCEDURE on each index of STRING, in order."
  (let ((end (checked-traversal-end "string-for-each-index" procedure 2 string start end)))
    (do ((index start (+ index 1))) ((= index end))
      (procedure index))))

(define*-public (string-map procedure string #:optional (start 0) (end string-end))
  "Return the string of the results of PROCEDURE on each character of STRING."
  (let* ((end (checked-traversal-end "string-map" procedure 2 string start end))
         (result (substring string start end)))
    (replace-each-character! "string-map" procedure result 0 (- end start))
    result))

(define*-public (string-map! procedure string #:optional (start 0) (end string-end))
  "Replace each character of STRING with the result of PROCEDURE on it."
  (let ((end (checked-traversal-end "string-map!" procedure 2 string start end)))
    (replace-each-character! "string-map!" procedure string start end)))

(define (replace-each-character! who procedure string start end)
  (do ((index start (+ index 1))) ((= index end))
    (string-set! string index
                 (returned-character who procedure (procedure (string-ref string index))))))

(define*-public (string-fold combine seed string #:optional (start 0) (end string-end))
  "Call (COMBINE CHAR SEED) on each character of STRING, each result being the next SEED."
  (let ((end (checked-traversal-end "string-fold" combine 3 string start end)))
    (let loop ((index start) (seed seed))
      (if (= index end)
          seed
          (loop (+ index 1) (combine (string-ref string index) seed))))))

(define*-public (string-fold-right combine seed string #:optional (start 0) (end string-end))
  "Like `string-fold', but from the last character to the first."
  (let loop ((end (checked-traversal-end "string-fold-right" combine 3 string start end))
             (seed seed))
    (if (= start end)
        seed
        (loop (- end 1) (combine (string-ref string (- end 1)) seed)))))

(define-public (string-tabulate procedure length)
  "Return a string of LENGTH characters, each the result of PROCEDURE on its index."
  (check-text-procedure "string-tabulate" 1 procedure)
  (let ((result (make-string length)))
    (do ((index 0 (+ index 1))) ((= index length) result)
      (string-set! result index
                   (returned-character "string-tabulate" procedure (procedure index))))))

;; Calls FINISH with the characters, last first, and the seed that stopped them.
(define (unfold-characters who stop? character-of next seed finish)
  (check-text-procedure who 1 stop?)
  (check-text-procedure who 2 character-of)
  (check-text-procedure who 3 next)
  (let loop ((seed seed) (characters '()))
    (if (stop? seed)
        (finish characters seed)
        (let ((character (returned-character who character-of (character-of seed))))
          (loop (next seed) (cons character characters))))))

(define*-public (string-unfold stop? character-of next seed #:optional (base "") (final (const "")))
  "Return BASE, then CHARACTER-OF each of SEED, (NEXT SEED) and so on until STOP? holds, then the
string that FINAL makes of the last seed."
  (unfold-characters "string-unfold" stop? character-of next seed
                     (lambda (characters seed)
                       (string-append base (reverse-list->string characters) (final seed)))))

(define*-public (string-unfold-right stop? character-of next seed
                                     #:optional (base "") (final (const "")))
  "Like `string-unfold', but build the string from right to left."
  (unfold-characters "string-unfold-right" stop? character-of next seed
                     (lambda (characters seed)
                       (string-append (final seed) (list->string characters) base))))

(define (compare-strings who prefix-length before? a b less same greater bounds)
  (check-text-procedure who 3 less)
  (check-text-procedure who 4 same)
  (check-text-procedure who 5 greater)
  (let ((index (+ (apply prefix-length a b bounds) (if (pair? bounds) (car bounds) 0))))
    (cond ((apply before? a b bounds) (less index))
          ((< index (if (> (length bounds) 1) (cadr bounds) (string-length a))) (greater index))
          (else (same index)))))

(define-public (string-compare a b less same greater . bounds)
  "Call LESS, SAME or GREATER, as A sorts against B, with the index in A at which the two part.
BOUNDS are the start and end in A, then those in B."
  (compare-strings "string-compare" string-prefix-length string< a b less same greater bounds))

(define-public (string-compare-ci a b less same greater . bounds)
  "Like `string-compare', ignoring case."
  (compare-strings "string-compare-ci" string-prefix-length-ci string-ci<
                   a b less same greater bounds))

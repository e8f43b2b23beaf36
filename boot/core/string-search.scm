;;; Searching strings for a TEST, which is a character, a character set or a predicate.

;; The first index from START to END at which the truth of TEST is WANTED, or #f.
(define (scan-string string test start end wanted)
  (if (procedure? test)
      (let loop ((index start))
        (cond ((= index end) #f)
              ((if (test (string-ref string index)) wanted (not wanted)) index)
              (else (loop (+ index 1)))))
      (%string-scan string test start end wanted)))

(define (scan-string-right string test start end wanted)
  (if (procedure? test)
      (let loop ((index (- end 1)))
        (cond ((< index start) #f)
              ((if (test (string-ref string index)) wanted (not wanted)) index)
              (else (loop (- index 1)))))
      (%string-scan-right string test start end wanted)))

;; Checks the arguments (STRING TEST START END), and returns END as a number.
(define (checked-search-end who string test start end)
  (let ((end (checked-string-end who 1 string start end)))
    (check-character-test who 2 test)
    end))

;; Likewise for (TEST STRING START END).
(define (checked-selection-end who test string start end)
  (let ((end (checked-string-end who 2 string start end)))
    (check-character-test who 1 test)
    end))

(define*-public (string-index string test #:optional (start 0) (end string-end))
  "Return the first index in STRING of a character that matches TEST, or #f.
TEST is a character, a character set or a predicate."
  (scan-string string test start (checked-search-end "string-index" string test start end) #t))

(define*-public (string-skip string test #:optional (start 0) (end string-end))
  "Return the first index in STRING of a character that does not match TEST, or #f."
  (scan-string string test start (checked-search-end "string-skip" string test start end) #f))

(define*-public (string-index-right string test #:optional (start 0) (end string-end))
  "Return the last index in STRING of a character that matches TEST, or #f."
  (let ((end (checked-search-end "string-index-right" string test start end)))
    (scan-string-right string test start end #t)))

(define*-public (string-rindex string test #:optional (start 0) (end string-end))
  "The same as `string-index-right'."
  (string-index-right string test start end))

(define*-public (string-skip-right string test #:optional (start 0) (end string-end))
  "Return the last index in STRING of a character that does not match TEST, or #f."
  (let ((end (checked-search-end "string-skip-right" string test start end)))
    (scan-string-right string test start end #f)))

(define*-public (string-count string test #:optional (start 0) (end string-end))
  "Return how many characters of STRING match TEST."
  (let ((end (checked-search-end "string-count" string test start end)))
    (if (procedure? test)
        (string-fold (lambda (char count) (if (test char) (+ count 1) count)) 0 string start end)
        (%string-count string test start end))))

(define*-public (string-any test string #:optional (start 0) (end string-end))
  "Return the first true result of TEST on a character of STRING, or #f."
  (let ((end (checked-selection-end "string-any" test string start end)))
    (cond ((= start end) #f)
          ((procedure? test)
           (let loop ((index start))
             (if (= index (- end 1))
                 (test (string-ref string index))
                 (or (test (string-ref string index)) (loop (+ index 1))))))
          (else (and (%string-scan string test start end #t) #t)))))

(define*-public (string-every test string #:optional (start 0) (end string-end))
  "Return #f if a character of STRING fails TEST, and else the last result, or #t for none."
  (let ((end (checked-selection-end "string-every" test string start end)))
    (cond ((= start end) #t)
          ((procedure? test)
           (and (not (scan-string string test start (- end 1) #f))
                (test (string-ref string (- end 1)))))
          (else (not (%string-scan string test start end #f))))))

(define (select-characters who test string start end wanted)
  (let ((end (checked-selection-end who test string start end)))
    (let loop ((start start) (runs '()))
      (let* ((stop (or (scan-string string test start end (not wanted)) end))
             (runs (if (= start stop) runs (cons (substring string start stop) runs))))
        (if (= stop end)
            (string-concatenate-reverse runs)
            (loop (+ stop 1) runs))))))

(define*-public (string-filter test string #:optional (start 0) (end string-end))
  "Return a string of the characters of STRING that match TEST."
  (select-characters "string-filter" test string start end #t))

(define*-public (string-delete test string #:optional (start 0) (end string-end))
  "Return a string of the characters of STRING that do not match TEST."
  (select-characters "string-delete" test string start end #f))

(define (first-kept string test start end)
  (or (scan-string string test start end #f) end))

(define (trimmed-on-the-right string test start end)
  (let ((last (scan-string-right string test start end #f)))
    (substring string start (if last (+ last 1) start))))

(define*-public (string-trim string
                             #:optional (test char-set:whitespace) (start 0) (end string-end))
  "Return STRING without the characters at its start that match TEST, by default white space."
  (let ((end (checked-search-end "string-trim" string test start end)))
    (substring string (first-kept string test start end) end)))

(define*-public (string-trim-right string
                                   #:optional (test char-set:whitespace) (start 0) (end string-end))
  "Return STRING without the characters at its end that match TEST, by default white space."
  (let ((end (checked-search-end "string-trim-right" string test start end)))
    (trimmed-on-the-right string test start end)))

(define*-public (string-trim-both string
                                  #:optional (test char-set:whitespace) (start 0) (end string-end))
  "Return STRING without the characters at either end that match TEST, by default white space."
  (let ((end (checked-search-end "string-trim-both" string test start end)))
    (trimmed-on-the-right string test (first-kept string test start end) end)))

(define-public (string-split string test)
  "Return the list of the parts of STRING between the characters that match TEST."
  (let loop ((end (checked-search-end "string-split" string test 0 string-end)) (parts '()))
    (let ((index (scan-string-right string test 0 end #t)))
      (if index
          (loop index (cons (substring string (+ index 1) end) parts))
          (cons (substring string 0 end) parts)))))

;;; Splitting, trimming and replacing in strings.  The splitters pass the parts to RECEIVE.
(define-module (ice-9 string-fun)
  #:export (has-trailing-newline?
            sans-final-newline
            sans-leading-whitespace
            sans-surrounding-whitespace
            sans-trailing-whitespace
            separate-fields-after-char
            separate-fields-before-char
            separate-fields-discarding-char
            split-after-char
            split-after-char-last
            split-after-predicate
            split-before-char
            split-before-char-last
            split-before-predicate
            split-discarding-char
            split-discarding-char-last
            split-discarding-predicate
            string-prefix-predicate
            string-prefix=?
            string-replace-substring))

(define (split-at-index string index receive)
  (receive (substring string 0 index) (substring string index)))

(define (split-around-index string index receive)
  (if index
      (receive (substring string 0 index) (substring string (+ index 1)))
      (receive string "")))

(define (split-after-predicate predicate string receive)
  "Split STRING after the first character that satisfies PREDICATE, or at its end."
  (let ((index (string-index string predicate)))
    (split-at-index string (if index (+ index 1) (string-length string)) receive)))

(define (split-before-predicate predicate string receive)
  "Split STRING before the first character that satisfies PREDICATE, or at its end."
  (split-at-index string (or (string-index string predicate) (string-length string)) receive))

(define (split-discarding-predicate predicate string receive)
  "Split STRING around the first character that satisfies PREDICATE, or at its end."
  (split-around-index string (string-index string predicate) receive))

(define (split-after-char char string receive)
  "Split STRING after the first CHAR, or at its end."
  (split-after-predicate char string receive))

(define (split-before-char char string receive)
  "Split STRING before the first CHAR, or at its end."
  (split-before-predicate char string receive))

(define (split-discarding-char char string receive)
  "Split STRING around the first CHAR, or at its end."
  (split-discarding-predicate char string receive))

(define (split-after-char-last char string receive)
  "Split STRING after the last CHAR, or at its start."
  (split-at-index string (+ (or (string-rindex string char) -1) 1) receive))

(define (split-before-char-last char string receive)
  "Split STRING before the last CHAR, or at its start."
  (split-at-index string (or (string-rindex string char) 0) receive))

(define (split-discarding-char-last char string receive)
  "Split STRING around the last CHAR, or at its end."
  (split-around-index string (string-rindex string char) receive))

(define (separate-fields-discarding-char char string receive)
  "Call RECEIVE with the parts of STRING between the occurrences of CHAR."
  (apply receive (string-split string char)))

(define (separate-fields-after-char char text receive)
  "Call RECEIVE with the parts of TEXT, cut after each CHAR."
  (let ((fields (reverse (string-split text char))))
    (apply receive
           (reverse (cons (car fields)
                          (map (lambda (field) (string-append field (string char)))
                               (cdr fields)))))))

(define (separate-fields-before-char char text receive)
  "Call RECEIVE with the parts of TEXT, cut before each CHAR."
  (let ((fields (string-split text char)))
    (apply receive (car fields)
           (map (lambda (field) (string-append (string char) field)) (cdr fields)))))

(define (string-prefix-predicate same?)
  "Return a procedure of a prefix and a string that compares, by SAME?, the prefix with as many
characters of the string."
  (lambda (prefix string)
    (and (<= (string-length prefix) (string-length string))
         (same? prefix (string-take string (string-length prefix))))))

(define (string-prefix=? prefix string)
  "Return #t if STRING starts with PREFIX."
  (string-prefix? prefix string))

(define (sans-surrounding-whitespace string)
  "Return STRING without white space at either end."
  (string-trim-both string))

(define (sans-trailing-whitespace string)
  "Return STRING without white space at its end."
  (string-trim-right string))

(define (sans-leading-whitespace string)
  "Return STRING without white space at its start."
  (string-trim string))

(define (has-trailing-newline? string)
  "Return #t if STRING ends in a newline."
  (string-suffix? "\n" string))

(define (sans-final-newline string)
  "Return STRING without the one newline at its end, if it has one."
  (if (has-trailing-newline? string) (string-drop-right string 1) string))

(define (string-replace-substring string old new)
  "Return STRING with NEW in place of each occurrence of OLD, which must not be empty."
  (when (string-null? old)
    (scm-error 'misc-error "string-replace-substring" "the text to replace is empty" '() #f))
  (let loop ((start 0) (parts '()))
    (let ((index (string-contains string old start)))
      (if index
          (loop (+ index (string-length old)) (cons* new (substring string start index) parts))
          (string-concatenate-reverse parts (substring string start))))))

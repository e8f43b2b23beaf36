;;; Parsing a command line by a grammar of long and short options.
(define-module (ice-9 getopt-long)
  #:export (getopt-long option-ref))

;;; The grammar. An option is its entry: a name and a list of (PROPERTY VALUE).

(define (check-option option)
  (unless (and (list? option) (pair? option) (symbol? (car option)))
    (error "invalid getopt-long option:" option))
  (for-each (lambda (entry)
              (unless (and (list? entry) (= (length entry) 2)
                           (memq (car entry) '(single-char required? value predicate)))
                (error "invalid getopt-long option property:" entry))
              (when (and (eq? (car entry) 'single-char) (not (char? (cadr entry))))
                (error "`single-char' value must be a char:" (cadr entry))))
            (cdr option)))

(define (property option name)
  (and=> (assq name (cdr option)) cadr))

;;; Words

(define (letter? char)
  (or (char<=? #\a char #\z) (char<=? #\A char #\Z)))

(define (long-option? word)
  (and (string-prefix? "--" word) (> (string-length word) 2)))

(define (short-options? word)
  (and (string-prefix? "-" word) (> (string-length word) 1) (letter? (string-ref word 1))))

(define (starts-with-value? words)
  (and (pair? words)
       (not (string-prefix? "--" (car words)))
       (not (short-options? (car words)))))

(define* (getopt-long command-line grammar #:key stop-at-first-non-option)
  "Parse COMMAND-LINE, a program's name and arguments, by GRAMMAR, for `option-ref'.
GRAMMAR lists (NAME (PROPERTY VALUE) ...), with the properties single-char, value, required? and
predicate. On a mistake in COMMAND-LINE, print it to the error port and exit with status 1."
  (define (fail reason prefix name)
    (simple-format (current-error-port) "~A: ~A: ~A~A~%" (car command-line) reason prefix name)
    (exit 1))

  (define (short-option char)
    (or-map (lambda (option) (and (eqv? (property option 'single-char) char) option)) grammar))

  ;; In -abc, where all three are options, c is not taken for a value that -b needs.
  (define (check-group word)
    (define (needs-value? char) (eq? (property (short-option char) 'value) #t))
    (let ((index (and (string-every short-option word 1) (string-index word needs-value? 1))))
      (when (and index (< 1 index (- (string-length word) 1)))
        (fail "option must be specified with argument" "--"
              (car (short-option (string-ref word index)))))))

  (define (finish found operands)
    (for-each (lambda (option)
                (when (and (property option 'required?) (not (assq (car option) found)))
                  (fail "option must be specified" "--" (car option))))
              grammar)
    (acons '() operands found))

  (define (parse words found operands)
    (define (record option value rest)
      (let ((valid? (property option 'predicate)))
        (when (and valid? (string? value) (not (valid? value)))
          (fail "option predicate failed" "--" (car option))))
      (parse rest (acons (car option) value found) operands))
    (define (take option rest)
      (let ((policy (property option 'value)))
        (cond ((and policy (starts-with-value? rest)) (record option (car rest) (cdr rest)))
              ((eq? policy #t) (fail "option must be specified with argument" "--" (car option)))
              (else (record option #t rest)))))
    (define (take-long word rest)
      (let* ((equals (string-index word #\=))
             (name (substring word 2 (or equals (string-length word))))
             (option (or (assq (string->symbol name) grammar) (fail "no such option" "--" name))))
        (cond ((not equals) (take option rest))
              ((property option 'value) (record option (substring word (+ equals 1)) rest))
              (else (fail "option does not support argument" "--" name)))))
    (define (take-short word rest)
      (check-group word)
      (let* ((char (string-ref word 1))
             (tail (substring word 2))
             (option (or (short-option char) (fail "no such option" "-" char))))
        (cond ((string-null? tail) (take option rest))
              ((eq? (property option 'value) #t) (record option tail rest))
              ((letter? (string-ref tail 0)) (take option (cons (string-append "-" tail) rest)))
              (else (take option (cons tail rest))))))
    (cond ((null? words) (finish found (reverse operands)))
          ((string=? (car words) "--") (finish found (append (reverse operands) (cdr words))))
          ((long-option? (car words)) (take-long (car words) (cdr words)))
          ((short-options? (car words)) (take-short (car words) (cdr words)))
          (stop-at-first-non-option (finish found (delete1! "--" (list-copy words))))
          (else (parse (cdr words) found (cons (car words) operands)))))

  (for-each check-option grammar)
  (parse (cdr command-line) '() '()))

(define (option-ref options name default)
  "Return the value of the option NAME in OPTIONS, from `getopt-long', or else DEFAULT.
The name '() stands for the arguments that are not options."
  (or (assq-ref options name) default))

;;; Matches of regular expressions, and substitution.
;;; A match is a vector of the string searched and a pair (start . end) for each group.
(define-module (ice-9 regex)
  #:export (fold-matches
            list-matches
            match:count
            match:end
            match:prefix
            match:start
            match:string
            match:substring
            match:suffix
            regexp-match?
            regexp-quote
            regexp-substitute
            regexp-substitute/global
            string-match))

(define (regexp-match? object)
  "Return #t if OBJECT is a match."
  (and (vector? object)
       (> (vector-length object) 0)
       (string? (vector-ref object 0))
       (and-map (lambda (group) (and (pair? group) (integer? (car group)) (integer? (cdr group))))
                (cdr (vector->list object)))))

(define (match:string match)
  "Return the string in which MATCH was found."
  (vector-ref match 0))

(define (match:count match)
  "Return the number of groups in MATCH, counting the whole as one."
  (- (vector-length match) 1))

(define (index-or-false index)
  (and (>= index 0) index))

(define* (match:start match #:optional (group 0))
  "Return the index at which GROUP of MATCH starts, or #f if it took no part."
  (index-or-false (car (vector-ref match (+ group 1)))))

(define* (match:end match #:optional (group 0))
  "Return the index at which GROUP of MATCH ends, or #f if it took no part."
  (index-or-false (cdr (vector-ref match (+ group 1)))))

(define* (match:substring match #:optional (group 0))
  "Return the text of GROUP in MATCH, or #f if it took no part."
  (let ((start (match:start match group)))
    (and start (substring (match:string match) start (match:end match group)))))

(define (match:prefix match)
  "Return the text before MATCH."
  (substring (match:string match) 0 (match:start match)))

(define (match:suffix match)
  "Return the text after MATCH."
  (substring (match:string match) (match:end match)))

(define* (string-match pattern string #:optional (start 0) (flags 0))
  "Return the first match of PATTERN, a string, in STRING from START on, or #f."
  (regexp-exec (make-regexp pattern) string start flags))

(define (regexp-quote string)
  "Return a pattern that matches STRING alone, in basic as in extended syntax."
  (string-concatenate
   (map (lambda (char)
          (list->string
           (case char
             ((#\* #\. #\\ #\^ #\$ #\[) (list #\\ char))
             ;; A backslash would make these operators in basic syntax.
             ((#\( #\) #\+ #\? #\{ #\} #\|) (list #\[ char #\]))
             (else (list char)))))
        (string->list string))))

(define (as-regexp pattern)
  (if (regexp? pattern) pattern (make-regexp pattern)))

(define* (fold-matches pattern string seed combine #:optional (flags 0))
  "Call (COMBINE MATCH SEED) on each match of PATTERN in STRING, each result being the next SEED."
  (let ((regexp (as-regexp pattern)))
    (let loop ((start 0) (last-end #f) (seed seed))
      (let ((match (and (<= start (string-length string))
                        (regexp-exec regexp string start
                                     (if last-end (logior flags regexp/notbol) flags)))))
        (cond ((not match) seed)
              ;; An empty match right after another does not count.
              ((eqv? (match:end match) last-end) (loop (+ start 1) last-end seed))
              (else (loop (match:end match) (match:end match) (combine match seed))))))))

(define* (list-matches pattern string #:optional (flags 0))
  "Return the list of the matches of PATTERN in STRING."
  (reverse (fold-matches pattern string '() cons flags)))

(define (with-destination port write-to)
  (if port (write-to port) (call-with-output-string write-to)))

(define (text-for-item who item match)
  (cond ((string? item) item)
        ((integer? item) (match:substring match item))
        (else (scm-error 'misc-error who "~S is not a string, a group's number, pre or post"
                         (list item) #f))))

(define (regexp-substitute port match . items)
  "Write the ITEMS to PORT, or return them as a string if PORT is #f.  An item is a string, the
number of a group in MATCH, or pre or post for the text before or after it."
  (define (text-for item)
    (case item
      ((pre) (match:prefix match))
      ((post) (match:suffix match))
      (else (text-for-item "regexp-substitute" item match))))
  (with-destination port
    (lambda (port) (for-each (lambda (item) (display (text-for item) port)) items))))

(define (regexp-substitute/global port pattern string . items)
  "Like `regexp-substitute' on the first match of PATTERN in STRING, but post stands for the same
substitution in the rest, and an item may be a procedure that takes the match.  Without a match,
write STRING."
  (define (substitute port start matches)
    (define (write-item item)
      (let ((match (car matches)))
        (cond ((eq? item 'post) (substitute port (match:end match) (cdr matches)))
              ((eq? item 'pre) (display (substring string start (match:start match)) port))
              ((procedure? item) (display (item match) port))
              (else (display (text-for-item "regexp-substitute/global" item match) port)))))
    (if (null? matches)
        (display (substring string start) port)
        (let loop ((items items))
          (cond ((null? items) *unspecified*)
                ((null? (cdr items)) (write-item (car items))) ; a final post is a tail call
                (else (write-item (car items))
                      (loop (cdr items)))))))
  (with-destination port
    (lambda (port) (substitute port 0 (list-matches pattern string)))))

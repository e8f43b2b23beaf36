;;; The syntax of (ice-9 format)'s strings. A parsed string is a list of literal strings and
;;; directives. A directive that opens a bracket holds what stands inside it, as clauses.
(define-module (ice-9 format strings)
  #:use-module (srfi srfi-9)
  #:export (parse-format directive-code directive-parameters directive-colon? directive-at?
            directive-clauses directive-error parameter-kinds))

(define-record-type <directive>
  (make-directive text start code parameters colon? at? clauses)
  directive?
  (text directive-text)
  (start directive-start)
  (code directive-code)
  ;; Each is an integer, a character, `next' for v, `remaining' for #, or #f if left empty.
  (parameters directive-parameters)
  (colon? directive-colon?)
  (at? directive-at?)
  ;; Each is a pair of the directive that ends the clause and the clause's items.
  (clauses directive-clauses set-directive-clauses!))

(define (format-error text index reason arguments)
  (scm-error 'misc-error "format" "~A, at index ~A of ~S"
             (list (apply simple-format #f reason arguments) index text) #f))

(define (directive-error directive reason . arguments)
  (format-error (directive-text directive) (directive-start directive) reason arguments))

(define (parameter-kinds directive)
  "Return what the parameters of DIRECTIVE must be.  Raise an error if it is unknown."
  (case (directive-code directive)
    ((#\a #\s) '(count step count char))
    ((#\d #\x #\o #\b) '(count char char step))
    ((#\r) '(radix count char char step))
    ((#\f #\i) '(count count integer char char))
    ((#\e #\g) '(count count count integer char char char))
    ((#\$) '(count count count char))
    ((#\h #\t) '(count count char))
    ((#\c #\y #\* #\~ #\% #\& #\_ #\/ #\| #\{) '(count))
    ((#\[) '(integer))
    ((#\^) '(integer integer integer))
    ((#\p #\? #\k #\! #\q #\() '())
    (else (directive-error directive "unknown directive ~~~A" (directive-code directive)))))

(define (read-directive text start)
  "Return the directive whose tilde is at START in TEXT, and the index after it."
  (define (char-at index)
    (if (< index (string-length text))
        (string-ref text index)
        (format-error text start "unfinished directive" '())))
  (let loop ((index (+ start 1)) (parameters '()) (current #f) (colon? #f) (at? #f))
    (let ((char (char-at index))
          (next (+ index 1)))
      (case char
        ((#\,) (loop next (cons current parameters) #f colon? at?))
        ((#\:) (loop next parameters current #t at?))
        ((#\@) (loop next parameters current colon? #t))
        ((#\' #\v #\V #\# #\+ #\- #\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9)
         ;; The comma may be left out after a complete parameter.
         (let ((parameters (if current (cons current parameters) parameters)))
           (case char
             ((#\') (loop (+ next 1) parameters (char-at next) colon? at?))
             ((#\v #\V) (loop next parameters 'next colon? at?))
             ((#\#) (loop next parameters 'remaining colon? at?))
             (else (let digits ((end next))
                     (if (char<=? #\0 (char-at end) #\9)
                         (digits (+ end 1))
                         (loop end parameters
                               (or (string->number (substring text index end))
                                   (format-error text start "a sign without digits" '()))
                               colon? at?)))))))
        (else (values (make-directive text start (char-downcase char)
                                      (reverse (if current (cons current parameters) parameters))
                                      colon? at? '())
                      next))))))

(define (read-items text start)
  "Read up to a closing directive or the end. Return the items, that directive or #f, and an index."
  (let loop ((index start) (items '()))
    (let* ((end (string-length text))
           (tilde (string-index text #\~ index))
           ;; A tilde at the very end stands for itself.
           (stop (if (and tilde (< (+ tilde 1) end)) tilde end))
           (items (if (< index stop) (cons (substring text index stop) items) items)))
      (if (= stop end)
          (values (reverse items) #f end)
          (call-with-values (lambda () (read-directive text tilde))
            (lambda (directive next)
              (case (directive-code directive)
                ((#\) #\} #\] #\;) (values (reverse items) directive next))
                ((#\() (loop (read-clauses! directive #\) next) (cons directive items)))
                ((#\{) (loop (read-clauses! directive #\} next) (cons directive items)))
                ((#\[) (loop (read-clauses! directive #\] next) (cons directive items)))
                ((#\newline)
                 (loop (if (directive-colon? directive)
                           next
                           (or (string-skip text char-whitespace? next) end))
                       (if (directive-at? directive) (cons "\n" items) items)))
                (else (loop next (cons directive items))))))))))

(define (misplaced directive)
  (directive-error directive "misplaced ~~~A" (directive-code directive)))

(define (read-clauses! opener closing-code start)
  "Give OPENER its clauses, and return the index after its closing directive."
  (let loop ((index start) (clauses '()))
    (call-with-values (lambda () (read-items (directive-text opener) index))
      (lambda (items ender next)
        (let ((clauses (acons ender items clauses)))
          (cond ((not ender) (directive-error opener "missing ~~~A" closing-code))
                ((eqv? (directive-code ender) closing-code)
                 (set-directive-clauses! opener (reverse clauses))
                 next)
                ((and (eqv? (directive-code ender) #\;) (eqv? closing-code #\]))
                 (loop next clauses))
                (else (misplaced ender))))))))

(define (parse-format text)
  (call-with-values (lambda () (read-items text 0))
    (lambda (items ender next)
      (if ender (misplaced ender) items))))

;;; Format strings that are malformed, or do not fit their arguments.
(define-module (lode tools check formats)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-1)
  #:use-module ((ice-9 format) #:prefix full:)
  #:use-module (ice-9 format strings)
  #:use-module ((srfi srfi-28) #:prefix basic:)
  #:use-module (lode tools check finding)
  #:export (format-fault))

;;; A demand is (least most may-stop?): how many arguments some directives take, and whether what
;;; follows them may need none.  `most' may be infinite.

(define (exactly count) (list count count #f))
(define (at-least count) (list count +inf.0 #t))

(define (in-sequence earlier later)
  (match-let (((least most may-stop?) earlier) ((later-least later-most later-may-stop?) later))
    (list (if may-stop? least (+ least later-least)) (+ most later-most)
          (or may-stop? later-may-stop?))))

(define (either demands)
  (list (apply min (map first demands)) (apply max (map second demands)) (any third demands)))

(define (items-demand items)
  (fold (lambda (item demand) (in-sequence demand (directive-demand item)))
        (exactly 0)
        (remove string? items)))

(define (choice-demand directive clauses has-parameter?)
  (define (expect count)
    (unless (= (length clauses) count)
      (directive-error directive "expected ~A clauses, got ~A" count (length clauses))))
  (cond ((directive-colon? directive) (expect 2) (in-sequence (exactly 1) (either clauses)))
        ((directive-at? directive) (expect 1) (either (cons (exactly 1) clauses)))
        (else (in-sequence (exactly (if has-parameter? 0 1)) (either (cons (exactly 0) clauses))))))

(define (directive-demand directive)
  (let* ((parameters (directive-parameters directive))
         (parameter (and (pair? parameters) (car parameters)))
         (colon? (directive-colon? directive))
         (at? (directive-at? directive))
         (clauses (map (compose items-demand cdr) (directive-clauses directive))))
    (in-sequence
     (let ((taken (count (lambda (given kind) (eq? given 'next))
                         parameters (parameter-kinds directive))))
       ;; With #, an argument may be there only to be counted.
       (if (memq 'remaining parameters) (at-least taken) (exactly taken)))
     (case (directive-code directive)
       ((#\t #\& #\% #\~ #\_ #\/ #\| #\q #\!) (exactly 0))
       ((#\c) (exactly (if parameter 0 1)))
       ((#\h) (exactly (if colon? 2 1)))
       ((#\p) (exactly (if colon? 0 1)))
       ((#\? #\k) (if at? (at-least 1) (exactly 2)))
       ((#\*) (if (or colon? at? (symbol? parameter) (char? parameter))
                  (at-least 0)
                  (exactly (or parameter 1))))
       ((#\^) '(0 0 #t))
       ((#\() (car clauses))
       ((#\[) (choice-demand directive clauses parameter))
       ((#\{) (let ((for-string (if (null? (cdar (directive-clauses directive))) 1 0)))
                (if at? (at-least for-string) (exactly (+ for-string 1)))))
       (else (exactly 1))))))

(define (simple-demand string)
  (let scan ((start 0) (count 0))
    (match (string-index string #\~ start)
      ((or #f (? (lambda (index) (= (+ index 1) (string-length string))))) (exactly count))
      (index (match (char-downcase (string-ref string (+ index 1)))
               ((or #\a #\s) (scan (+ index 2) (+ count 1)))
               ((or #\% #\~) (scan (+ index 2) count))
               (other (scm-error 'misc-error #f "~~~A needs the format of (ice-9 format)"
                                 (list other) #f)))))))

(define (full-demand string)
  (items-demand (parse-format string)))

(define (string-fault demand-of string given)
  (catch 'misc-error
    (lambda ()
      (receive (least most) (apply values (take (demand-of string) 2))
        (and (not (<= least given most))
             (text "the format string takes ~a~a, but is given ~a"
                   (cond ((= least most) "") ((< given least) "at least ") (else "at most "))
                   (counted (inexact->exact (if (< given least) least most)) "argument")
                   given))))
    (lambda (key who message arguments . rest)
      (string-append "bad format string: " (apply text message arguments)))))

(define (format-fault procedure arguments)
  "If PROCEDURE is a kind of format, and ARGUMENTS are wrong for it, return words that say how."
  (define (with-destination demand-of)
    (match arguments
      (((? string?) . _) "the format string must follow a destination: a port, #t or #f")
      ((_ (? string? string) . rest) (string-fault demand-of string (length rest)))
      (_ #f)))
  (cond ((or (eq? procedure format) (eq? procedure full:format)) (with-destination full-demand))
        ((eq? procedure simple-format) (with-destination simple-demand))
        ((eq? procedure basic:format)
         (and (string? (car arguments))
              (string-fault simple-demand (car arguments) (length (cdr arguments)))))
        (else #f)))

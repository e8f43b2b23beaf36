;;; The report of an uncaught error: its place and message, the source line, hints and callers.
;;; A frame is #(name file line column), and a place is (file line column).
(define-module (lode report)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report excerpt)
  #:use-module (lode report hints)
  #:use-module (lode report message)
  #:use-module (lode report source)
  #:use-module (lode report style)
  #:use-module ((lode internal) #:select (%most-frames))
  #:export (error-report backtrace-text))

(define innermost-shown 7)
(define outermost-shown 2)

(define (frame-name frame)
  (vector-ref frame 0))

(define (frame-place frame)
  (match frame
    (#(_ (? string? file) line column) (list file line column))
    (_ #f)))

(define (place-text place)
  (apply simple-format #f "~a:~a:~a" place))

(define (frame-line frame count more?)
  (string-append "  "
                 (match (list (frame-name frame) (frame-place frame))
                   ((#f #f) "in evaluated code")
                   ((name #f) (simple-format #f "in ~a" name))
                   ((#f place) (string-append "at " (place-text place)))
                   ((name place) (simple-format #f "in ~a at ~a" name (place-text place))))
                 (if (> count 1)
                     (simple-format #f " (~a~a times)" (if more? "at least " "") count)
                     "")))

(define (frame-lines frames)
  "Return a line for each run of equal FRAMES."
  (let loop ((frames frames) (count 1) (seen 1) (lines '()))
    (match frames
      (() (reverse lines))
      ((frame . rest)
       (if (and (pair? rest) (equal? frame (car rest)))
           (loop rest (+ count 1) (+ seen 1) lines)
           (loop rest 1 (+ seen 1) (cons (frame-line frame count (= seen %most-frames)) lines)))))))

(define (shortened lines)
  (let ((left-out (- (length lines) innermost-shown outermost-shown)))
    (if (> left-out 1)
        `(,@(take lines innermost-shown)
          ,(simple-format #f "  ... ~a more ..." left-out)
          ,@(take-right lines outermost-shown))
        lines)))

(define heading "Backtrace, innermost first:")

(define (lines->text lines)
  (string-join lines "\n" 'suffix))

(define (backtrace-text frames)
  "Return the text that shows all of FRAMES."
  (lines->text (cons heading (frame-lines frames))))

(define (callers frames loads)
  "Return FRAMES, and then a frame for each of the top-level forms LOADS that they do not show."
  (define (shown? place)
    (any (lambda (frame) (and (not (frame-name frame)) (equal? (vector-ref frame 1) (car place))))
         frames))
  (append frames (map (lambda (place) (list->vector (cons #f place))) (remove shown? loads))))

(define (says-more? frames place)
  "Return false if FRAMES is only the top-level form of the file that PLACE is in."
  (match frames
    (() #f)
    ((#(#f file _ _)) (and file (not (and place (equal? file (first place))))))
    (_ #t)))

(define (error-report exception frames loads port)
  "Return the report of EXCEPTION, to be shown on PORT.  It was raised under FRAMES, while the
top-level forms at the places LOADS were being loaded."
  (let* ((paint (painter port))
         (frames (callers frames loads))
         (place (or (own-place exception) (any frame-place frames)))
         (message (message-lines exception place))
         (line (and place (source-line place))))
    (lines->text
     `(,(string-append (paint 'place (if place (place-text place) "lode")) ": "
                       (paint 'error (car message)))
       ,@(if line (excerpt-lines line (second place) (third place) paint) '())
       ,@(cdr message)
       ,@(map (lambda (hint) (string-append "  " (paint 'hint hint))) (hints exception))
       ,@(if (says-more? frames place)
             (cons heading (shortened (frame-lines frames)))
             '())))))

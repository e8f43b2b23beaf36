;;; The report of an uncaught error: its place and message, the source line, hints and callers.
;;; A place is (file line column).
(define-module (lode report)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report diagnosis)
  #:use-module (lode report excerpt)
  #:use-module (lode report frames)
  #:use-module (lode report message)
  #:use-module (lode report style)
  #:export (error-report backtrace-text current-backtrace-layout))

(define innermost-shown 7)
(define outermost-shown 2)

(define heading "Backtrace, innermost first:")

;; For an editor that finds places only in its own format: a procedure that takes the place of the
;; error or #f, the frames and the port, and returns the lines that end a report.
(define current-backtrace-layout (make-parameter #f))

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
  (append frames (map place->frame (remove shown? loads))))

(define (says-more? frames place)
  "Return false if FRAMES is only the top-level form of the file that PLACE is in."
  (match frames
    (() #f)
    ((#(#f file _ _ _ _ () _)) (and file (not (and place (equal? file (first place))))))
    (_ #t)))

(define (doubt-hints frames place)
  (match frames
    (((? (lambda (frame) (equal? (frame-place frame) place)) (= frame-other-places (_ . _))) . _)
     '("this is one of several tail calls that can lead to the error; the backtrace lists them"))
    (_ '())))

(define (error-report exception frames loads port)
  "Return the report of EXCEPTION, to be shown on PORT.  It was raised under FRAMES, while the
top-level forms at the places LOADS were being loaded."
  (let* ((paint (painter port))
         (frames (callers frames loads))
         (found (diagnose exception (or (own-place exception) (any frame-place frames))
                          (match frames (() '()) ((frame . _) (frame-variables frame)))))
         (place (diagnosis-place found))
         (message (message-lines (diagnosis-exception found) place)))
    (lines->text
     `(,(string-append (paint 'place (if place (place-text place) "lode")) ": "
                       (paint 'error (car message)))
       ,@(if place (place-excerpt place (diagnosis-culprit found) paint) '())
       ,@(cdr message)
       ,@(map (lambda (hint) (string-append "  " (paint 'hint hint)))
              (append (diagnosis-hints found) (doubt-hints frames place)))
       ,@(cond ((current-backtrace-layout) => (lambda (layout) (layout place frames port)))
               ((says-more? frames place)
                (cons heading (frame-lines frames innermost-shown outermost-shown)))
               (else '()))))))

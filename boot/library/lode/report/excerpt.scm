;;; A line of source with a caret under it.
(define-module (lode report excerpt)
  #:use-module (ice-9 match)
  #:use-module (lode report source)
  #:use-module ((lode internal) #:select (%character-width))
  #:export (excerpt-lines place-excerpt))

(define widest 100)
(define kept-before-caret 40)

(define (printable line)
  "Return LINE with a character for each column, and nothing that a terminal would act on."
  (call-with-output-string
    (lambda (port)
      (string-for-each (lambda (char)
                         (cond ((char=? char #\tab)
                                (display (make-string (- 8 (modulo (port-column port) 8)) #\space)
                                         port))
                               ((char-set-contains? char-set:iso-control char) (display "?" port))
                               (else (write-char char port))))
                       line))))

(define (width text)
  (string-fold (lambda (char sum) (+ sum (%character-width char))) 0 text))

(define (form-size text)
  "Return how many characters the form at the start of TEXT takes, up to the end of the line."
  (let ((port (open-input-string text)))
    (if (false-if-exception (read-syntax port))
        (port-column port)
        (string-length (string-trim-right text)))))

(define (margin label label-width paint)
  (paint 'margin (string-append (string-pad label (+ label-width 2)) " |")))

(define (marked-lines line number column whole-form? label-width paint)
  (let* ((text (printable (string-take line (min (string-length line) (+ column widest 1)))))
         (size (string-length text))
         (column (min column size))
         (start (if (and (> size widest) (> column (* 2 kept-before-caret)))
                    (- column kept-before-caret)
                    0))
         (end (min size (+ start widest)))
         (before (string-append (if (> start 0) "..." "") (substring text start column)))
         (after (substring text column end))
         (marks (if whole-form? (max 1 (width (string-take after (form-size after)))) 1)))
    (list (string-append (margin (number->string number) label-width paint) " "
                         before after (if (< end size) "..." ""))
          (string-append (margin "" label-width paint) " " (make-string (width before) #\space)
                         (paint 'error (make-string marks #\^))))))

(define* (excerpt-lines line number column paint #:optional whole-form?)
  "Return two lines: LINE, or its part around COLUMN, after its NUMBER; and a caret under COLUMN, or
under the WHOLE-FORM? that starts there."
  (marked-lines line number column whole-form? (string-length (number->string number)) paint))

(define (place-excerpt place culprit paint)
  "Return the lines that show PLACE, and mark the form at the place CULPRIT if that is not #f."
  (match (list place (or culprit place))
    (((_ number column) (and marked (_ marked-number marked-column)))
     (let ((line (source-line marked))
           (label-width (string-length (number->string marked-number))))
       (append (if (and line (< number marked-number))
                   (list-head (marked-lines (source-line place) number column #f label-width paint)
                              1)
                   '())
               (if line (excerpt-lines line marked-number marked-column paint culprit) '()))))))

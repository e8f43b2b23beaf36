;;; A line of source with a caret under it.
(define-module (lode report excerpt)
  #:use-module ((lode internal) #:select (%character-width))
  #:export (excerpt-lines))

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

(define (excerpt-lines line number column paint)
  "Return two lines: LINE, or its part around COLUMN, after its NUMBER; and a caret under COLUMN."
  (let* ((text (printable (string-take line (min (string-length line) (+ column widest 1)))))
         (size (string-length text))
         (column (min column size))
         (start (if (and (> size widest) (> column (* 2 kept-before-caret)))
                    (- column kept-before-caret)
                    0))
         (end (min size (+ start widest)))
         (before (string-append (if (> start 0) "..." "") (substring text start column)))
         (label (string-append "  " (number->string number))))
    (list (string-append (paint 'margin (string-append label " |")) " "
                         before (substring text column end) (if (< end size) "..." ""))
          (string-append (paint 'margin (string-pad "|" (+ (string-length label) 2))) " "
                         (make-string (width before) #\space) (paint 'error "^")))))

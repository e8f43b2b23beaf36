;;; Stacks and frames as text, in Guile's layout.

(define (%application-text frame highlights width)
  (define (argument-text argument)
    (if (memq argument highlights)
        (simple-format #f "~a~s~a" (assq-ref %highlight-marks 'highlight-prefix) argument
                       (assq-ref %highlight-marks 'highlight-suffix))
        (object->string argument)))
  (let ((text (string-append "("
                             (string-join (cons (object->string (or (%frame-name frame) '_))
                                                (map argument-text (%frame-arguments frame))))
                             ")"))
        (width (max width 8)))
    (if (> (string-length text) width)
        (string-append (substring text 0 (- width 4)) "...)")
        text)))

(define (%count-argument who position count default)
  (cond ((not count) default)
        ((and (exact-integer? count) (>= count 0)) count)
        (else (reject-argument who position count))))

(define*-public (display-application frame #:optional (port (current-output-port)) indent)
  "Print on PORT the call that FRAME stands for, to fit a line of which INDENT columns are taken."
  (display (%application-text (%frame-argument "display-application" frame) '()
                              (- (%debug-option 'width)
                                 (%count-argument "display-application" 3 indent 0)))
           port))

(define (%frame-file frame)
  (let* ((source (%frame-source frame))
         (file (and source (cadr source))))
    (cond ((not file) "unknown file")
          ((eq? (%debug-option 'show-file-name) 'base) (basename file))
          (else file))))

(define (%frame-line frame index highlights)
  (define (padded text width) (string-pad text (max width (string-length text))))
  (let* ((source (and (%debug-option 'show-file-name) (%frame-source frame)))
         (start (string-append
                 (padded (if source
                             (simple-format #f "~a:~a" (+ (caddr source) 1) (cdddr source))
                             "")
                         9)
                 " " (padded (number->string index) 2) " ")))
    (string-append start (%application-text frame highlights
                                            (- (%debug-option 'width) (string-length start))))))

(define*-public (display-backtrace stack port #:optional first depth (highlights '()))
  "Print on PORT at most DEPTH frames of STACK, from the index FIRST outwards, the innermost last.
Arguments that are among HIGHLIGHTS are marked.  The debug options give the defaults."
  (let* ((frames (%frames-of "display-backtrace" stack))
         (first (%count-argument "display-backtrace" 3 first 0))
         (depth (%count-argument "display-backtrace" 4 depth (%debug-option 'depth)))
         (indexes (iota (max 0 (min depth (- (vector-length frames) first))))))
    (unless (output-port? port) (reject-argument "display-backtrace" 2 port))
    (unless (list? highlights) (reject-argument "display-backtrace" 5 highlights))
    (let loop ((indexes (if (%debug-option 'backwards) indexes (reverse indexes))) (last-file #f))
      (when (pair? indexes)
        (let* ((frame (vector-ref frames (+ first (car indexes))))
               (file (%frame-file frame)))
          (when (and (%debug-option 'show-file-name) (not (equal? file last-file)))
            (simple-format port "In ~a:~%" file))
          (simple-format port "~a~%" (%frame-line frame (car indexes) highlights))
          (loop (cdr indexes) file))))))

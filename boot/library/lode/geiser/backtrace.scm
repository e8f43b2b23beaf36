;;; The calls of an error, laid out so that Geiser makes links of their places.  It looks for one
;;; layout in the REPL's buffer, and for another in the buffer that shows an evaluation's output.
(define-module (lode geiser backtrace)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode report frames)
  #:export (whole-file-name repl-backtrace output-backtrace))

(define most-calls 20)

(define (whole-file-name file)
  "Return the absolute name of FILE, or #f if there is no such file, as for typed code."
  (and (eq? (file-type file) 'regular)
       (if (absolute-file-name? file)
           file
           (join-file-name (getcwd) (if (string-prefix? "./" file) (string-drop file 2) file)))))

(define (file-place place)
  (and place (and=> (whole-file-name (car place)) (lambda (file) (cons file (cdr place))))))

(define run-entry
  (match-lambda
    ((frame count _)
     (let ((place (file-place (frame-place frame)))
           (call (call-text frame)))
       (and (or place call)
            (cons place
                  (string-append (if call (string-append "in " call) "at the top level")
                                 (if (> count 1) (simple-format #f " (~a times)" count) ""))))))))

(define (entries place frames)
  "Return (place . text) for the error at PLACE and for FRAMES.  A place in no file is #f."
  (let* ((calls (filter-map run-entry (frame-runs frames)))
         (left-out (- (length calls) most-calls))
         (place (file-place place)))
    `(,@(if (and place (not (and (pair? calls) (equal? (caar calls) place))))
            `((,place . "the error"))
            '())
      ,@(if (positive? left-out)
            `(,@(take calls most-calls) (#f . ,(simple-format #f "... ~a more ..." left-out)))
            calls))))

(define (headed lines)
  (if (null? lines) '() (cons "Backtrace, innermost first:" lines)))

(define (output-backtrace place frames)
  "Return lines for the error at PLACE under FRAMES, each starting with FILE:LINE:COLUMN if it can."
  (headed (map (match-lambda
                 ((#f . text) (string-append "  " text))
                 ((place . text) (string-append "  " (place-text place) ": " text)))
               (entries place frames))))

(define (repl-backtrace place frames)
  "Return lines for the error at PLACE under FRAMES, with LINE:COLUMN below each file's name."
  (headed
   (let loop ((entries (entries place frames)) (named #f))
     (match entries
       (() '())
       (((#f . text) . rest) (cons (string-append "  " text) (loop rest #f)))
       ;; Geiser would miss such a name, and take the line for one of the file before.
       (((((? (lambda (file) (string-index file (char-set #\space #\:))) file) . position) . text)
         . rest)
        (cons (simple-format #f "  ~a at ~a" text (place-text (cons file position))) (loop rest #f)))
       ((((file line column) . text) . rest)
        `(,@(if (equal? file named) '() (list (string-append "In " file ":")))
          ,(simple-format #f "  ~a:~a  ~a" line column text)
          ,@(loop rest file)))))))

;;; The commands that look at the calls of the latest error, or of the place where the program has
;;; stopped.  One of the calls is selected.
(define-module (lode repl frames)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug variables)
  #:use-module (lode debug vm)
  #:use-module (lode repl messages)
  #:use-module (lode report excerpt)
  #:use-module (lode report frames)
  #:use-module (lode report source)
  #:use-module (lode report style)
  #:use-module (lode report values)
  #:export (note-calls! note-exception! note-error! call-with-stopped-calls selected-variables
            show-source show-error-message show-backtrace select-frame frame-up frame-down
            show-locals))

(define widest-value 70)
(define longest-run 10)                 ; of calls at one place that get a line each

;; Each is a pair of a list of calls, innermost first, and the index of the selected one.
(define latest-error (make-thread-local-fluid #f))
(define stopped (make-parameter #f))

(define latest-message (make-thread-local-fluid #f)) ; a thunk that prints it

(define (note-exception! exception)
  "Keep EXCEPTION as this thread's latest."
  (fluid-set! latest-message
              (lambda ()
                (print-exception (current-output-port) #f (exception-kind exception)
                                 (exception-args exception)))))

(define (note-error! calls index message)
  "Keep CALLS, of which that at INDEX is selected, and the text MESSAGE, as the latest error."
  (fluid-set! latest-error (cons calls (max 0 (min index (- (length calls) 1)))))
  (fluid-set! latest-message (and message (lambda () (say "~a" (string-trim-right message))))))

(define (show-error-message)
  "Print the message of the latest error."
  (cond ((stopped) (say "The program is stopped, and has not failed."))
        ((fluid-ref latest-message) => (lambda (show) (show)))
        (else (say "There has been no error."))))

(define (note-calls! calls)
  "Keep CALLS as those of this thread's latest error."
  (fluid-set! latest-error (cons calls 0)))

(define (call-with-stopped-calls calls thunk)
  "Call THUNK while the commands look at CALLS, whatever errors come."
  (parameterize ((stopped (cons calls 0)))
    (thunk)))

(define (with-view procedure)
  (match (or (stopped) (fluid-ref latest-error))
    (#f (say "There has been no error."))
    ((() . _) (say "None of your procedures was running."))
    (view (procedure view))))

(define (selected view)
  (list-ref (car view) (cdr view)))

(define (show-source place)
  "Print the line at PLACE with a caret, if it can be found."
  (let ((line (and place (source-line place))))
    (when line
      (for-each (lambda (text) (say "~a" text))
                (excerpt-lines line (second place) (third place) (painter (current-output-port)))))))

(define (whole-number form)
  (let ((number (syntax->datum form)))
    (and (exact-integer? number) (>= number 0) number)))

(define (with-number form procedure)
  (match (whole-number form)
    (#f (complain "~s is not a count." (syntax->datum form)))
    (number (with-view (lambda (view) (procedure view number))))))

(define (count-at-same-place frames)
  (let ((place (frame-place (car frames))))
    (or (list-index (lambda (frame) (not (equal? (frame-place frame) place))) frames)
        (length frames))))

(define (show-frames frames selected)
  (let loop ((frames frames) (index 0))
    (unless (null? frames)
      (let* ((alike (count-at-same-place frames))
             (alike (if (< index selected) (min alike (- selected index)) alike))
             (taken (if (> alike longest-run) alike 1)))
        (say "~a #~a ~a~a" (if (= index selected) ">" " ") index (frame-text (car frames))
             (if (> taken 1) (simple-format #f " (~a times)" taken) ""))
        (loop (drop frames taken) (+ index taken))))))

(define* (show-backtrace #:optional (count most-positive-fixnum))
  "Print the innermost COUNT calls with their numbers, or all.  A long recursion takes one line."
  (with-number count
    (match-lambda*
      (((calls . selected) count)
       (say "Backtrace, innermost first:")
       (show-frames (map call-frame (take calls (min count (length calls)))) selected)))))

(define (select! view index)
  (set-cdr! view index)
  (let ((frame (call-frame (selected view))))
    (say "#~a ~a" index (frame-text frame))
    (show-source (frame-place frame))))

(define (last-index view)
  (- (length (car view)) 1))

(define* (select-frame #:optional number)
  "Select the call with that NUMBER and print it, or print the selected one."
  (if number
      (with-number number
        (lambda (view index)
          (if (> index (last-index view))
              (complain "There is no frame ~a.  The outermost is ~a." index (last-index view))
              (select! view index))))
      (with-view (lambda (view) (select! view (cdr view))))))

(define* (frame-up #:optional (count 1))
  "Select the call that is COUNT further out."
  (with-number count
    (lambda (view count)
      (if (= (cdr view) (last-index view))
          (say "This is the outermost frame.")
          (select! view (min (+ (cdr view) count) (last-index view)))))))

(define* (frame-down #:optional (count 1))
  "Select the call that is COUNT further in."
  (with-number count
    (lambda (view count)
      (if (zero? (cdr view))
          (say "This is the innermost frame.")
          (select! view (max (- (cdr view) count) 0))))))

;; A procedure that a macro wrote may have no variable that the user named.
(define (variables-of call locals)
  (if (pair? locals) locals (parameter-variables call)))

(define (selected-variables)
  "Return (name value) or (name) for each variable of the selected call of the stopped program."
  (match (stopped)
    ((or #f (() . _)) '())
    (view (variables-of (selected view) (local-variables (selected view))))))

(define (show-locals)
  "Print the variables of the selected call."
  (with-view
   (lambda (view)
     (let* ((call (selected view))
            (locals (local-variables call))
            (variables (variables-of call locals)))
       (for-each (match-lambda
                   ((name value) (say "  ~s = ~a" name (value-text value widest-value)))
                   ((name) (say "  ~s has no known value here" name)))
                 variables)
       (cond ((frame-copied? (call-frame call))
              (say "This call has ended, so its variables are gone."))
             ((not (frame-running (call-frame call)))
              (say "This procedure has made its tail call, so its variables are gone."))
             ((not locals)
              (say "Only parameters are known, as no source gives this procedure now."))
             ((null? variables) (say "There are no local variables.")))))))

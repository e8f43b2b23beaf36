;;; Catching what a program does not catch.  The report itself is in (lode report), which
;;; is loaded at the first error.

(define (%call-reporting-errors thunk on-exception note-frames)
  "Call THUNK.  If it raises an exception, report that unless it only asks to exit, and return
what ON-EXCEPTION returns for it.  NOTE-FRAMES is given the frames of each error."
  (let ((port (current-error-port))
        (frames '())
        (loads '())
        (reported (list 'nothing)))
    (define (report-richly exception)
      (when (%report-richly port exception frames loads)
        (set! reported exception)))
    (with-exception-handler
        (lambda (exception)
          ;; With the stack unwound there is room for what could not be done in the handler.
          (when (%needs-report? exception)
            (unless (eq? reported exception) (report-richly exception))
            (unless (eq? reported exception) (%report-plainly port exception frames))
            (note-frames frames))
          (on-exception exception))
      (lambda ()
        (with-exception-handler
            (lambda (exception)
              (when (%needs-report? exception)
                (set! frames (%stack-frames))
                (set! loads (%load-chain))
                ;; Report before unwinding: an exit on the way out would hide the error, and
                ;; modules that are half loaded can still be examined.
                (unless (memq (exception-kind exception) '(stack-overflow out-of-memory))
                  (report-richly exception)))
              (raise-exception exception))
          thunk))
      #:unwind? #t)))

(define (%exit-request? exception)
  (eq? (exception-kind exception) 'quit))

;; Where SIGPIPE is ignored, writing to a closed pipe raises an error in its place.
(define (%output-closed? exception)
  (and (eq? (exception-kind exception) 'system-error)
       (%or-false (lambda () (eqv? (car (list-ref (exception-args exception) 3)) EPIPE)))
       (%output-reader-is-gone?)))

(define (%needs-report? exception)
  (not (or (%exit-request? exception) (%output-closed? exception))))

(define (%or-false thunk)
  (catch #t thunk (lambda ignored #f)))

(define (%start-line port)
  (let ((output (current-output-port)))
    (cond ((positive? (port-column port)) (newline port))
          ((and (isatty? port) (isatty? output) (positive? (port-column output)))
           (newline port)
           (set-port-column! output 0)))))

(define (%write-report text port)
  ;; What the program printed comes first.  If that write fails, the failure may be this very error.
  (%or-false (lambda () (force-output (current-output-port))))
  (%or-false (lambda ()
               (%start-line port)
               (display text port)
               (force-output port)))
  #t)

(define (%report-richly port exception frames loads)
  (%or-false
   (lambda ()
     (let ((error-report (%own-library-procedure '(lode report) 'error-report)))
       (%write-report (error-report exception frames loads port) port)))))

(define (%report-plainly port exception frames)
  (%write-report
   (call-with-output-string
     (lambda (text)
       (when (and (pair? frames) (vector-ref (car frames) 1))
         (simple-format text "~a: " (%frame-place (car frames))))
       (print-exception text #f (exception-kind exception) (exception-args exception))))
   port))

(define (%frame-place frame)
  (simple-format #f "~a:~a:~a" (vector-ref frame 1) (vector-ref frame 2) (vector-ref frame 3)))

(define*-public (backtrace #:optional highlights)
  "Print the calls that are under way, the innermost first.  HIGHLIGHTS is ignored."
  (let ((frames (%inside-started-stack (%stack-frames))))
    (display ((%own-library-procedure '(lode report) 'backtrace-text) frames))))

;;; The commands that evaluate an expression and tell how it ran.
(define-module (lode repl timing)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug trace)
  #:use-module (lode debug vm)
  #:use-module (lode repl messages)
  #:use-module (lode repl results)
  #:use-module ((lode internal) #:select (%own-library-procedure))
  #:export (time profile trace))

(define (time form)
  "Evaluate FORM, and print the time and the memory that it took."
  (define (readings)
    (list (get-internal-real-time) (get-internal-run-time)
          (assq-ref (gc-stats) 'heap-total-allocated)))
  (define (milliseconds units)
    (/ (round (/ (* 1e6 units) internal-time-units-per-second)) 1000))
  (define (measure)
    (let* ((before (readings))
           (results (evaluate form)))
      (values results (map - (readings) before))))
  (receive (results spent) (call-at-full-speed measure)
    (show-values results)
    (fresh-line)
    (say ";; ~a ms real time, ~a ms run time, ~a kB allocated"
         (milliseconds (first spent)) (milliseconds (second spent)) (quotient (third spent) 1000))))

(define* (profile form #:optional file)
  "Evaluate FORM, and print where its time went.  Write its folded stacks to FILE, if that is given."
  (let ((name (syntax->datum file))
        (call-profiling (%own-library-procedure '(lode debug profile) 'call-profiling)))
    (if (or (not name) (string? name))
        (show-values (call-profiling (lambda () (evaluate form)) (current-output-port) name))
        (complain "The file's name must be a string, not ~s." name))))

(define (trace form)
  "Evaluate FORM, and print its calls of the program's procedures."
  (show-values (call-tracing (lambda () (evaluate form)))))

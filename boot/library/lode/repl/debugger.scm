;;; Breakpoints and stepping.  A stopped program keeps its stack, and the REPL goes on above it.
(define-module (lode repl debugger)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode debug generics)
  #:use-module (lode debug trace)
  #:use-module (lode debug vm)
  #:use-module (lode names)
  #:use-module (lode repl frames)
  #:use-module (lode repl messages)
  #:use-module (lode repl results)
  #:use-module (lode report frames)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:export (call-with-conversation call-debugging
            break delete-breakpoints step next finish continue leave))

(define current-conversation (make-parameter #f))

;; While the program is stopped, a variable that is to hold how it goes on.
(define current-decision (make-parameter #f))

(define (call-with-conversation converse thunk)
  "Call THUNK, which runs a REPL.  At a stop, (CONVERSE ANNOUNCE DONE?) is to call the thunk ANNOUNCE
on the REPL's own ports, and then take entries until (DONE?) or the end of the input."
  (parameterize ((current-conversation converse)
                 (current-decision #f))
    (thunk)))

;;; Breakpoints

(define-record-type <breakpoint>
  (make-breakpoint number procedure variable)
  breakpoint?
  (number breakpoint-number)
  (procedure breakpoint-given)
  (variable breakpoint-variable))       ; if it was set by name, so that it outlives a redefinition

;; Each client of a server is a thread, and has its own.
(define thread-breakpoints (make-thread-local-fluid '()))
(define last-number (make-thread-local-fluid 0))

(define (breakpoints)
  (fluid-ref thread-breakpoints))

(define (entered-procedures object)
  "Return the program's procedures in which a call of the procedure OBJECT may start."
  (cond ((generic? object) (append-map entered-procedures (method-procedures object)))
        ((procedure-with-setter? object) (entered-procedures (procedure object)))
        ((lodes-own? object) '())
        (else (list object))))

(define (breakpoint-procedure breakpoint)
  (let ((variable (breakpoint-variable breakpoint)))
    (if (and variable (variable-bound? variable) (procedure? (variable-ref variable)))
        (variable-ref variable)
        (breakpoint-given breakpoint))))

(define (breakpoint-entries breakpoint)
  (entered-procedures (breakpoint-procedure breakpoint)))

(define (show-breakpoint breakpoint)
  (say "Breakpoint ~a on ~a~a" (breakpoint-number breakpoint)
       (or (procedure-name (breakpoint-procedure breakpoint)) "a procedure")
       (match (filter-map procedure-place (breakpoint-entries breakpoint))
         (() "")
         (places (string-append " at " (string-join (map place-text places) ", "))))))

(define (breakpoint-on procedure)
  (find (lambda (breakpoint) (member procedure (breakpoint-entries breakpoint) same-code?))
        (breakpoints)))

(define (add-breakpoint! procedure variable)
  (let ((breakpoint (make-breakpoint (+ (fluid-ref last-number) 1) procedure variable)))
    (fluid-set! last-number (breakpoint-number breakpoint))
    (fluid-set! thread-breakpoints (append (breakpoints) (list breakpoint)))
    breakpoint))

(define* (break #:optional form)
  "Stop at each call of the procedure that FORM gives, or list the breakpoints."
  (cond (form
         (let ((name (syntax->datum form)))
           (match (evaluate form)
             (((? procedure? procedure))
              (if (null? (entered-procedures procedure))
                  (complain "~s is built in, or made by lode.  Break on a procedure that calls it."
                            name)
                  (show-breakpoint
                   (or (find (lambda (other) (eq? (breakpoint-procedure other) procedure))
                             (breakpoints))
                       (add-breakpoint! procedure (and (symbol? name)
                                                       (module-variable (current-module) name)))))))
             (_ (complain "~s is not a procedure." name)))))
        ((null? (breakpoints)) (say "There are no breakpoints."))
        (else (for-each show-breakpoint (breakpoints)))))

(define* (delete-breakpoints #:optional form)
  "Delete the breakpoint whose number is FORM, or all."
  (define (goes? breakpoint)
    (or (not form) (eqv? (breakpoint-number breakpoint) (syntax->datum form))))
  (if (or (not form) (any goes? (breakpoints)))
      (fluid-set! thread-breakpoints (remove goes? (breakpoints)))
      (complain "There is no breakpoint ~s." (syntax->datum form))))

;;; Stops

(define abandon-tag (make-prompt-tag "abandon"))

(define (mentions? form name)
  (or (eq? (form-name form) name)
      (any (lambda (part) (mentions? part name)) (form-parts form))))

;; As macros, so that a definition in FORM is still at the top level.
(define (with-locals form)
  (define (binding name read)
    #`(#,name (identifier-syntax
               (variable ('#,read))
               ((set! variable value)
                (error "a stopped program's variable cannot be set:" '#,name)))))
  (match (filter (lambda (variable) (mentions? form (car variable))) (selected-variables))
    (() form)
    (variables
     #`(let-syntax #,(map (match-lambda
                            ((name value) (binding name (const value)))
                            ((name) (binding name (lambda () (error "no value is known for" name)))))
                          variables)
         #,form))))

(define (stop heading)
  "Print HEADING and the place, and return step, next, finish or continue, as the user decides."
  (let ((calls (current-frames))
        (decision (make-variable #f)))
    (define (announce)
      (let ((place (frame-place (call-frame (car calls)))))
        (fresh-line)
        (say "~a~a" heading (if place (string-append " at " (place-text place)) ""))
        (show-source place)))
    ;; An exit must not meet the handlers of the stopped program.
    (catch 'quit
      (lambda ()
        (parameterize ((current-decision decision)
                       (current-form-wrapper with-locals))
          (call-with-stopped-calls calls
            (lambda () ((current-conversation) announce (lambda () (variable-ref decision)))))))
      (lambda exit-request (abort-to-prompt abandon-tag exit-request)))
    (match (variable-ref decision)
      ((or #f 'abandon) (abort-to-prompt abandon-tag #f))
      (decided decided))))

;; Such as the tests that `match' makes.
(define (made-by-macro? procedure)
  (and (lodes-own? procedure)
       (let* ((frame (call-frame (car (current-frames))))
              (path (if (frame-place frame) (forms-around (frame-place frame)) '())))
         (and (pair? path)
              (and=> (form-head (car path))
                     (lambda (head) (macro-in? (procedure-module (frame-running frame)) head)))))))

(define (make-debugger stepping?)
  (define port (current-output-port))
  (define stops 0)

  (define (stop-at-calls-below! height)
    (want-events! observer (append-map breakpoint-entries (breakpoints)) height))

  (define (call-stepping-over procedure arguments)
    (let ((stops-before stops))
      (define (undisturbed?) (= stops stops-before))
      (receive results (dynamic-wind
                         noop
                         (lambda () (apply procedure arguments))
                         (lambda () (when (undisturbed?) (stop-at-calls-below! any-height))))
        (when (undisturbed?)
          (call-observed #f (lambda ()
                              (unless (zero? (port-column port)) (newline port))
                              (simple-format port "~a~%" (results-text results)))))
        (apply values results))))

  (define (stop-for kind procedure arguments)
    (set! stops (+ stops 1))
    (stop (match (and (eq? kind 'entry) (breakpoint-on procedure))
            (#f (string-append "Next is " (application-text procedure arguments)))
            (breakpoint (simple-format #f "Breakpoint ~a, in ~a" (breakpoint-number breakpoint)
                                       (application-text (breakpoint-procedure breakpoint)
                                                         arguments))))))

  (define (on-event kind height procedure arguments)
    (and (not (and (eq? kind 'call) (made-by-macro? procedure)))
         (let* ((decision (stop-for kind procedure arguments))
                ;; `error' gives another message when it is not called by its name.
                (over? (and (eq? decision 'next) (eq? kind 'call) (not (eq? procedure error)))))
           (stop-at-calls-below! (cond ((or over? (eq? decision 'continue)) 0)
                                       ((eq? decision 'finish) height)
                                       (else any-height)))
           (and over? (lambda () (call-stepping-over procedure arguments))))))

  (define observer (make-observer on-event))
  (stop-at-calls-below! (if stepping? any-height 0))
  observer)

(define* (call-debugging thunk #:optional stepping?)
  "Call THUNK, and stop at breakpoints; with STEPPING?, at its first call.  If the user abandons it,
return no values."
  (if (and (current-conversation) (or stepping? (pair? (breakpoints))))
      (call-with-prompt abandon-tag
        (lambda () (call-observed (make-debugger stepping?) thunk))
        (lambda (continuation exit-request)
          (if exit-request (apply throw exit-request) (values))))
      (call-at-full-speed thunk)))

(define (decide! decision)
  (if (current-decision)
      (variable-set! (current-decision) decision)
      (complain "Nothing is stopped.  Set a ,break first, or enter ,step EXPRESSION.")))

(define* (step #:optional form)
  "Go on to the next call, or start to evaluate FORM and stop at its first."
  (if form
      (receive results (call-debugging (lambda () (apply values (evaluate form))) #t)
        (show-values results))
      (decide! 'step)))

(define (next)
  "Make the next call without stopping inside it, and stop at the one after."
  (decide! 'next))

(define (finish)
  "Go on until the running procedure has returned."
  (decide! 'finish))

(define (continue)
  "Go on to the next breakpoint."
  (decide! 'continue))

(define (leave)
  "Abandon the stopped program, or with none leave the REPL."
  (if (current-decision) (decide! 'abandon) (quit)))

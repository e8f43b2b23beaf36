;;; The local variables of a call.  Compiled code names only parameters, so the other names come from
;;; expanding the source once more.
(define-module (lode debug variables)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug vm)
  #:use-module (lode report frames)
  #:use-module (lode report source)
  #:export (local-variables parameter-variables))

(define (call-quietly thunk)
  (let ((nowhere (%make-void-port "w")))
    (parameterize ((current-output-port nowhere)
                   (current-error-port nowhere)
                   (current-warning-port nowhere))
      (false-if-exception (thunk)))))

(define (top-level-form place)
  (match (and place (forms-around place))
    ((_ ... form) form)
    (_ #f)))

(define (local-variables call)
  "Return (name value), or (name) if the value is not known, for each variable that is in scope in
CALL, outermost first.  Return #f if its source is not there, or gives other code now."
  (let* ((frame (call-frame call))
         (procedure (frame-running frame)))
    (define (from-form-at place)
      (and=> (top-level-form place)
             (lambda (form)
               (save-module-excursion
                (lambda ()
                  (set-current-module (procedure-module procedure))
                  (call-variables call form))))))
    (and procedure
         (call-quietly (lambda ()
                         (or (from-form-at (procedure-place procedure))
                             (from-form-at (frame-place frame))))))))

(define (parameter-variables call)
  "Like `local-variables', but only for the parameters, which need no source."
  (map (match-lambda
         ((name . '_) (list name))
         ((name . value) (list name value)))
       (frame-variables (call-frame call))))

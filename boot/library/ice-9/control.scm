;;; Delimited control: prompts with a default tag, shift and reset, and escapes.
(define-module (ice-9 control)
  #:use-module ((lode internal) #:select (call-with-escape-continuation suspendable-continuation?))
  #:re-export (call-with-prompt abort-to-prompt default-prompt-tag make-prompt-tag
               call-with-escape-continuation (call-with-escape-continuation . call/ec)
               suspendable-continuation?)
  #:export (% abort shift reset shift* reset* let-escape-continuation let/ec))

(define (abort . results)
  "Abort to the default prompt, passing RESULTS to its handler."
  (apply abort-to-prompt (default-prompt-tag) results))

(define-syntax %
  (syntax-rules ()
    "Evaluate an expression under a prompt: (% EXPRESSION [HANDLER]) or (% TAG EXPRESSION HANDLER)."
    ((_ expression) (% expression default-handler))
    ((_ expression handler) (% (default-prompt-tag) expression handler))
    ((_ tag expression handler) (call-with-prompt tag (lambda () expression) handler))))

(define (default-handler continuation receiver)
  (% (receiver continuation)))

(define (reset* thunk)
  "Call THUNK under a prompt for `shift'."
  (call-with-prompt (default-prompt-tag) thunk
                    (lambda (continuation receiver) (receiver continuation))))

(define-syntax-rule (reset first more ...)
  "Evaluate the body under a prompt for `shift'."
  (reset* (lambda () first more ...)))

(define (shift* receiver)
  "Abort to the nearest `reset', and there call RECEIVER on the continuation up to it."
  (abort (lambda (continuation)
           (reset (receiver (lambda results (reset (apply continuation results))))))))

(define-syntax-rule (shift continuation first more ...)
  "Abort to the nearest `reset', and there evaluate the body with CONTINUATION bound."
  (shift* (lambda (continuation) first more ...)))

(define-syntax-rule (let-escape-continuation escape first more ...)
  "Evaluate the body with ESCAPE bound to a procedure that returns from it."
  (call-with-escape-continuation (lambda (escape) first more ...)))

(define-syntax-rule (let/ec escape first more ...)
  "Short for `let-escape-continuation'."
  (let-escape-continuation escape first more ...))

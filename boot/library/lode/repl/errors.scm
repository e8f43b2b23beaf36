;;; Going on after an error.
(define-module (lode repl errors)
  #:use-module (lode debug vm)
  #:use-module (lode repl frames)
  #:use-module ((lode internal)
                #:select (%batch-mode-ensured? %call-reporting-errors %call-with-default-prompt
                          %exit-request? %leave-library %output-closed?))
  #:export (call-surviving-errors))

(define (call-surviving-errors thunk)
  "Return what THUNK returns, or #f after reporting its error."
  (let ((held '()))
    (%call-reporting-errors
     (lambda ()
       (with-throw-handler #t
         (lambda () (%call-with-default-prompt thunk))
         (lambda _
           (silence-observer!)          ; the report may call the program's printers
           (set! held (hold-frames)))))
     (lambda (exception)
       (cond ((or (%exit-request? exception) (%output-closed? exception))
              (raise-exception exception))
             (%batch-mode-ensured? (exit 1))
             (else (note-exception! exception) (%leave-library) #f)))
     (lambda (frames) (note-calls! (join-frames frames held))))))

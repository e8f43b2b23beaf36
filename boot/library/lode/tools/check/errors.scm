;;; The finding for a file that cannot be read or expanded.
(define-module (lode tools check errors)
  #:use-module (ice-9 match)
  #:use-module (lode tools check finding)
  #:use-module ((lode internal) #:select (%load-chain))
  ;; Compiling sound files needs no reports.
  #:autoload (lode report diagnosis) (diagnose diagnosis-culprit diagnosis-exception diagnosis-hints
                                      diagnosis-place)
  #:autoload (lode report message) (message-lines own-place)
  #:export (call-with-error-finding))

(define (error-finding exception file)
  (let* ((loads (%load-chain))
         (found (diagnose exception
                          (or (own-place exception) (and (pair? loads) (car loads)) (list file 1 0))
                          '()))
         (place (diagnosis-place found)))
    (match (message-lines (diagnosis-exception found) place)
      ((message . more)
       (apply finding 'error (or (diagnosis-culprit found) place) message
              (append (map (lambda (line) (if (string-prefix? "  " line) (string-drop line 2) line))
                           more)
                      (diagnosis-hints found)))))))

(define (call-with-error-finding file thunk handle)
  "Return what THUNK does, which works on FILE.  If it fails, call HANDLE with a finding instead."
  (let ((found #f))
    (catch #t
      (lambda ()
        (with-exception-handler
            (lambda (exception)
              (set! found (false-if-exception (error-finding exception file)))
              (raise-exception exception))
          thunk))
      (lambda (key . details)
        (handle (or found (finding 'error (list file 1 0) (text "~a" key))))))))

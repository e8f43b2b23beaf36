;;; Evaluating the expressions in a string.
(define-module (ice-9 eval-string)
  #:replace (eval-string))

(define* (eval-string text #:key module file line column (lang 'scheme) compile?)
  "Evaluate the expressions in TEXT in order, in MODULE, and return the values of the last.
FILE, LINE and COLUMN say where TEXT starts. LANG must be `scheme'. All code is compiled, so
COMPILE? changes nothing."
  (define port (open-input-string text))
  (define (evaluate-all)
    (let loop ((results (list *unspecified*)))
      (let ((form (read-syntax port)))
        (if (eof-object? form)
            (apply values results)
            (loop (call-with-values (lambda () (primitive-eval form)) list))))))
  (unless (eq? lang 'scheme)
    (error "no such language" lang))
  (when file (set-port-filename! port file))
  (when line (set-port-line! port line))
  (when column (set-port-column! port column))
  (if module
      (save-module-excursion (lambda () (set-current-module module) (evaluate-all)))
      (evaluate-all)))

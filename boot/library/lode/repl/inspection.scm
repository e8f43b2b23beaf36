;;; The commands that tell what names and values are.
(define-module (lode repl inspection)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (lode description)
  #:use-module (lode names)
  #:use-module (lode repl debugger)
  #:use-module (lode repl messages)
  #:use-module (lode repl results)
  #:use-module (lode report values)
  #:use-module ((lode internal) #:select (%disassemble %own-library-procedure))
  #:export (describe apropos pretty-print expand disassemble))

(define widest-value 70)

(define (show-details lines)
  (for-each (lambda (line) (say "  ~a" line)) lines))

(define (describe-name name module)
  (let ((value (module-ref module name)))
    (say "~s is ~a in ~s~a" name (kind-text value) (module-name (exporting-module name module))
         (if (or (macro? value) (procedure? value))
             ""
             (string-append ": " (value-text value widest-value))))
    (show-details (description name value module))))

(define (describe form)
  "Print what FORM is or evaluates to, with its documentation."
  (let ((name (syntax->datum form)))
    (cond ((and (symbol? name) (module-bound? (current-module) name))
           (describe-name name (current-module)))
          ((and (symbol? name) (library-exporting name))
           => (lambda (interface)
                (describe-name name interface)
                (say "  It is not imported; try ,use ~s" (module-name interface))))
          (else
           (for-each (lambda (value)
                       (say "~a is ~a" (value-text value widest-value) (kind-text value))
                       (show-details (description #f value (current-module))))
                     (evaluate form))))))

(define (apropos pattern)
  "Print the names that match the regular expression PATTERN: those of the current module, and then
those that it could import."
  (let* ((regexp (make-regexp pattern))
         (module (current-module))
         (matches? (lambda (name) (regexp-exec regexp (symbol->string name))))
         (visible (filter matches? (map string->symbol (visible-names module))))
         (others (exports-matching (lambda (name)
                                     (and (matches? name) (not (memq name visible)))))))
    (for-each (lambda (name)
                (say "~s: ~a, ~a" (module-name (exporting-module name module)) name
                     (kind-text (module-ref module name))))
              visible)
    (cond ((pair? others)
           (say "Not imported:")
           (for-each (match-lambda ((name exporter . _) (say "~s: ~a" exporter name)))
                     (sort others (lambda (one other)
                                    (string<? (symbol->string (car one))
                                              (symbol->string (car other)))))))
          ((null? visible) (say "No name matches ~a." pattern)))))

(define (write-prettily object)
  ((%own-library-procedure '(ice-9 pretty-print) 'pretty-print) object))

(define (pretty-print form)
  "Print the values of FORM on as many lines as they need."
  (receive results (call-debugging (lambda () (apply values (evaluate form))))
    (show-values results write-prettily)))

(define (expand form)
  "Print FORM with its macros expanded."
  (write-prettily (macroexpand form)))

(define (disassemble form)
  "Print the instructions of the procedure that FORM gives."
  (for-each (lambda (value)
              (if (procedure? value)
                  (%disassemble value)
                  (complain "~s is not a procedure." value)))
            (evaluate form)))

;;; The debug options and the printer's.  A program sees a set of options as a list, in which a
;;; switch that is on is its name, and any other option is its name and then its value.  Here a set
;;; is an alist, and a table gives each option's name, kind and summary.

(export debug-set! print-set!)

(define (%options->list table settings)
  (apply append
         (map (lambda (option)
                (let ((value (assq-ref settings (car option))))
                  (cond ((not (eq? (cadr option) 'switch)) (list (car option) value))
                        (value (list (car option)))
                        (else '()))))
              (reverse table))))

(define (%option-kind who table name)
  (cadr (or (assq name table)
            (scm-error 'misc-error who "Unknown option name: ~S" (list name) #f))))

(define (%with-option who table settings name value)
  (let ((kind (%option-kind who table name)))
    (when (and (eq? kind 'count) (not (and (exact-integer? value) (>= value 0))))
      (scm-error 'wrong-type-arg who "Wrong value for ~S: ~S" (list name value) (list value)))
    (acons name value (filter (lambda (entry) (not (eq? (car entry) name))) settings))))

(define (%with-options who table settings items)
  "Return SETTINGS as changed by ITEMS, a list of options."
  (cond ((null? items) settings)
        ((eq? (%option-kind who table (car items)) 'switch)
         (%with-options who table (%with-option who table settings (car items) #t) (cdr items)))
        ((null? (cdr items))
         (scm-error 'wrong-type-arg who "No value for ~S" (list (car items)) (list (car items))))
        (else (%with-options who table (%with-option who table settings (car items) (cadr items))
                             (cddr items)))))

(define (%without-options who table settings names)
  (if (null? names)
      settings
      (%without-options who table (%with-option who table settings (car names) #f) (cdr names))))

(define (%options-request who table settings request install!)
  (define (switch? name) (eq? (%option-kind who table name) 'switch))
  (cond ((not request) (%options->list table settings))
        ((list? request)
         (install! (%with-options who table
                                  (filter (lambda (entry) (not (switch? (car entry)))) settings)
                                  request)))
        ((memq request '(help full #t))
         (for-each (lambda (option)
                     (let ((value (assq-ref settings (car option))))
                       (simple-format #t "~a~a\t~a~%"
                                      (string-pad-right (symbol->string (car option)) 26)
                                      (cond ((not (switch? (car option))) value)
                                            (value "yes")
                                            (else "no"))
                                      (caddr option))))
                   table))
        (else (reject-argument who 1 request))))

;;; Debugging

(define %debug-option-table
  '((backwards switch "Have display-backtrace print the innermost frame first.")
    (width count "The most columns that it gives a frame.")
    (depth count "The most frames that it prints.")
    (backtrace switch "Whether a program's own REPL should show backtraces.")
    (stack count "Has no effect on lode's stack.")
    (show-file-name any "Have display-backtrace name files: #t, #f, or base for no folders.")
    (warn-deprecated switch "Whether a program should warn of deprecated features.")))

(define %debug-settings
  '((width . 79) (depth . 20) (backtrace . #t) (stack . 0) (show-file-name . #t)))

(define (%debug-option name)
  (assq-ref %debug-settings name))

(define (%install-debug-options! settings)
  (set! %debug-settings settings)
  (debug-options))

(define*-public (debug-options #:optional request)
  "Return the list of debug options in force.  If REQUEST is such a list, first put those in force.
If it is help or full, print a table of them all instead."
  (%options-request "debug-options" %debug-option-table %debug-settings request
                    %install-debug-options!))

(define-public (debug-enable . names)
  "Turn on the debug options NAMES, and return the list of those in force."
  (%install-debug-options! (%with-options "debug-enable" %debug-option-table %debug-settings names)))

(define-public (debug-disable . names)
  "Turn off the debug options NAMES, and return the list of those in force."
  (%install-debug-options!
   (%without-options "debug-disable" %debug-option-table %debug-settings names)))

(define (%set-debug-option! name value)
  (%install-debug-options!
   (%with-option "debug-set!" %debug-option-table %debug-settings name value)))

(define-syntax-rule (debug-set! name value)
  (%set-debug-option! 'name value))

;;; Printing

(define %print-option-table
  '((highlight-prefix any "What display-backtrace prints before a highlighted value.")
    (highlight-suffix any "What it prints after one.")
    (quote-keywordish-symbols any "Quote :a and a: always (#t), never (#f) or as needed (reader).")
    (escape-newlines switch "Write a line end in a string as \\n.")
    (r7rs-symbols switch "Quote a symbol as |a b|.")))

(define %highlight-marks '((highlight-prefix . "{") (highlight-suffix . "}")))

(define (%print-settings)
  (append (map (lambda (name) (cons name #t)) (%print-switches))
          (acons 'quote-keywordish-symbols (%colon-quoting) %highlight-marks)))

(define (%install-print-options! settings)
  (%print-switches (map car (filter cdr settings)))
  (%set-colon-quoting! (assq-ref settings 'quote-keywordish-symbols))
  (set! %highlight-marks (map (lambda (mark) (assq (car mark) settings)) %highlight-marks))
  (print-options))

(define*-public (print-options #:optional request)
  "Return the list of the printer's options in force.  If REQUEST is such a list, first put those in
force.  If it is help or full, print a table of them all instead."
  (%options-request "print-options" %print-option-table (%print-settings) request
                    %install-print-options!))

(define-public (print-enable . names)
  "Turn on the printer's options NAMES, and return the list of those in force."
  (%install-print-options!
   (%with-options "print-enable" %print-option-table (%print-settings) names)))

(define-public (print-disable . names)
  "Turn off the printer's options NAMES, and return the list of those in force."
  (%install-print-options!
   (%without-options "print-disable" %print-option-table (%print-settings) names)))

(define (%set-print-option! name value)
  (%install-print-options!
   (%with-option "print-set!" %print-option-table (%print-settings) name value)))

(define-syntax-rule (print-set! name value)
  (%set-print-option! 'name value))

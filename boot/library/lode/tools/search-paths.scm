;;; lode-tools search-paths: a profile's variables, as commands for a shell to eval.
(define-module (lode tools search-paths)
  #:use-module (lode search-paths)
  #:use-module (lode profile)
  #:use-module (lode tools command)
  #:export (command))

(define (run options folders)
  (when (null? folders)
    (usage-error "give a DIR"))
  (for-each (lambda (setting)
              (display (search-path-definition (car setting) (cdr setting)
                                               #:kind (if (option-value options 'pure)
                                                          'exact
                                                          'prefix)))
              (newline))
            (profile-settings folders))
  #t)

(define command
  (make-command "DIR..."
                "Print the export lines that put profiles or prefixes on the search paths."
                '((pure ("--pure") #f "Replace the present values, and do not extend them."))
                run))

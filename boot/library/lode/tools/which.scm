;;; lode-tools which: the file that a name stands for.
(define-module (lode tools which)
  #:use-module (ice-9 match)
  #:use-module (lode loader)
  #:use-module (lode tools command)
  #:use-module (lode tools source-forms)
  #:use-module ((lode internal) #:select (%alias-specification? %raise-not-found))
  #:export (command))

(define (parse-request word)
  (if (string-prefix? "(" (string-trim word))
      (let ((datum (false-if-exception
                    (call-with-input-string word
                      (lambda (port)
                        (let ((datum (read port)))
                          (and (eof-object? (read port)) datum)))))))
        (cond ((%alias-specification? datum) datum)
              ((library-name->module-name datum))
              (else (usage-error "~a is neither a module name nor (alias \"name\")" word))))
      word))

(define (show-line text)
  (display text)
  (newline))

(define (show-section heading lines)
  (unless (null? lines)
    (show-line heading)
    (for-each (lambda (line) (show-line (string-append "  " line))) lines)))

(define (describe-attempt attempt)
  (match attempt
    ((file _ description catalog)
     (if (and catalog (not (string=? catalog file)))
         (string-append file ", named by " catalog ", " description)
         (string-append file " " description)))))

(define (show-explanation request)
  (let ((explanation (explain request)))
    (and=> (assq-ref explanation 'file) show-line)
    (show-section "why:"
                  (case (assq-ref explanation 'tier)
                    ((fallback) '("%load-path has none, so it comes from %fallback-load-path"))
                    ((stand-in)
                     '("neither %load-path nor %fallback-load-path has one, so lode's stand-in serves"))
                    (else '())))
    (show-section "tried:" (map describe-attempt (assq-ref explanation 'tried)))
    (show-section "hides:" (assq-ref explanation 'hidden))
    (show-section "compiled:"
                  (case (assq-ref explanation 'kind)
                    ((compiled) '("there is no source, so the file itself is loaded"))
                    (else (map (match-lambda ((file . state) (string-append file ": " state)))
                               (assq-ref explanation 'compiled)))))))

(define (run options operands)
  (unless (= (length operands) 1)
    (usage-error "give one NAME, and quote a module's: '(net url)'"))
  (let ((request (parse-request (car operands))))
    (apply-path-options! options)
    (when (built-in-module? request)
      (scm-error 'misc-error #f "~s is built in, and has no file" (list request) #f))
    (cond ((option-value options 'explain) (show-explanation request))
          ((option-value options 'all) (for-each show-line (which-all request)))
          (else (and=> (which request) show-line)))
    (or (which request) (%raise-not-found request))))

(define command
  (make-command "NAME"
                "Print the file for a module such as '(net url)' or a file name."
                `((all ("--all") #f "Also print the files that it hides.")
                  (explain ("--explain") #f "Show each place tried, and the compiled files' state.")
                  ,@path-options)
                run))

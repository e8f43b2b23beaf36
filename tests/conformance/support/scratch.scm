;;; Files for a test to find and load, and the text of the errors that result.
(define-module (support scratch)
  #:export (enter-scratch-folder make-folders write-text write-forms
            fresh-eval error-message warnings-of missing-words))

(define (enter-scratch-folder)
  "Make a new folder below the working one, go there, and return its absolute name."
  (chdir (mkdtemp (string-copy "scratch-XXXXXX")))
  (getcwd))

(define (make-folders . folders)
  (for-each (lambda (folder)
              (unless (file-exists? folder)
                (make-folders (dirname folder))
                (mkdir folder)))
            folders))

(define (write-text file text)
  (make-folders (dirname file))
  (call-with-output-file file (lambda (port) (display text port))))

(define (write-forms file . forms)
  (write-text file (string-join (map object->string forms) "\n" 'suffix)))

(define (fresh-eval . forms)
  "Evaluate FORMS in a new module, and return the value of the last."
  (let ((module (make-fresh-user-module)))
    (car (last-pair (map-in-order (lambda (form) (eval form module)) forms)))))

(define (error-message thunk)
  "Return the message of the error that THUNK raises, or #f."
  (catch #t
    (lambda () (thunk) #f)
    (lambda (key who message arguments . rest)
      (apply simple-format #f message (or arguments '())))))

(define (warnings-of thunk)
  "Return what THUNK prints on the warning and error ports."
  (call-with-output-string
    (lambda (port)
      (parameterize ((current-warning-port port) (current-error-port port))
        (thunk)))))

(define (missing-words text . words)
  "Return those of WORDS that TEXT lacks."
  (filter (lambda (word) (not (and text (string-contains text word)))) words))

;;; The entries that the arrow keys recall.  Their file holds one written string to a line, and each
;;; is added as it is entered, so a killed REPL loses nothing and two at once can share the file.
(define-module (lode repl history)
  #:use-module (ice-9 rdelim)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode repl editor)
  #:use-module ((lode internal)
                #:select (%editor-add-history %editor-available? %editor-clear-history))
  #:export (own-file history-entries remember! forget-history! file-lines restore-history!
            record-entry!))

(define (own-file variable default name)
  "Return lode's file NAME under the XDG folder that VARIABLE names, or else DEFAULT in the home
folder; or #f if there is neither."
  (define (absolute variable)
    (let ((folder (getenv variable)))
      (and folder (absolute-file-name? folder) folder)))
  (and=> (or (absolute variable)
             (and=> (absolute "HOME") (lambda (home) (in-vicinity home default))))
         (lambda (folder) (string-append folder "/lode/" name))))

(define (history-file)
  (and (editor-option 'history-file)
       (own-file "XDG_STATE_HOME" ".local/state" "history")))

(define entries '())                    ; the latest first

(define (history-entries)
  "Return the entries, the earliest first."
  (reverse entries))

(define (remember! entry)
  "Make ENTRY the latest entry."
  (set! entries (cons entry entries))
  (when (%editor-available?) (%editor-add-history entry)))

(define (forget-history!)
  "Drop all entries.  Their file stays as it is."
  (set! entries '())
  (when (%editor-available?) (%editor-clear-history)))

(define (file-lines file)
  "Return the lines of FILE."
  (call-with-input-file file
    (lambda (port) (unfold eof-object? identity (lambda _ (read-line port)) (read-line port)))))

(define (line->entry line)
  (and (string-prefix? "\"" line)
       (false-if-exception (call-with-input-string line read))))

(define (restore-history!)
  "Recall the entries of earlier runs, and trim their file if it has grown long."
  (let* ((file (history-file))
         (lines (or (and file (false-if-exception (file-lines file))) '()))
         (limit (editor-option 'history-length))
         (kept (take-right lines (min limit (length lines)))))
    (for-each remember! (filter-map line->entry kept))
    (when (> (length lines) (* 2 limit))
      (privately (lambda () (write-file-atomically file (string-join kept "\n" 'suffix)))))))

;; What was typed may be secret.  A history that cannot be kept is no reason to stop.
(define (privately thunk)
  (let ((mask (umask #o077)))
    (dynamic-wind noop (lambda () (false-if-exception (thunk))) (lambda () (umask mask)))))

(define (make-folders folder)
  (unless (file-exists? folder)
    (make-folders (dirname folder))
    (mkdir folder)))

(define (record-entry! entry)
  "Remember ENTRY, here and in the file, unless it is blank or repeats the latest."
  (unless (or (string-every char-whitespace? entry)
              (and (pair? entries) (string=? entry (car entries))))
    (remember! entry)
    (and=> (history-file)
           (lambda (file)
             (privately (lambda ()
                          (make-folders (dirname file))
                          (call-with-port (open-file file "a")
                            (lambda (port) (simple-format port "~s~%" entry)))))))))

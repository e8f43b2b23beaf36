;;; File names and folder trees, for lode's own modules.
(define-module (lode files)
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select ((%join-file-name . join-file-name)))
  #:re-export (join-file-name)
  #:export (file-type
            file-extension
            without-extension
            normal-file-name
            relative-file-name
            folder-entries
            walk-tree
            visible-files
            check-folder
            write-file-atomically))

(define (file-type file)
  "Return the stat:type of FILE, links followed, or #f if it does not exist."
  (let ((status (stat file #f)))
    (and status (stat:type status))))

(define (file-extension file)
  "Return the extension of FILE with its dot, or \"\"."
  (let* ((base (basename file))
         (dot (string-rindex base #\.)))
    (if dot (substring base dot) "")))

(define (without-extension file)
  "Return FILE less its extension."
  (string-drop-right file (string-length (file-extension file))))

(define (name-parts file)
  (reverse (fold (lambda (part parts)
                   (cond ((member part '("" ".")) parts)
                         ((string=? part "..") (if (null? parts) parts (cdr parts)))
                         (else (cons part parts))))
                 '()
                 (string-split file #\/))))

(define* (normal-file-name file #:optional folder)
  "Return FILE, taken from FOLDER or else the working folder, as an absolute name with no \".\",
\"..\" or doubled slash. Links are not followed."
  (let ((absolute (if (string-prefix? "/" file)
                      file
                      (string-append (if folder (normal-file-name folder) (getcwd)) "/" file))))
    (string-append "/" (string-join (name-parts absolute) "/"))))

(define (relative-file-name file folder)
  "Return the name that leads from FOLDER to FILE. Both are absolute."
  (let loop ((to (name-parts file)) (from (name-parts folder)))
    (if (and (pair? to) (pair? from) (string=? (car to) (car from)))
        (loop (cdr to) (cdr from))
        (string-join (append (map (const "..") from) to) "/"))))

(define (folder-entries folder)
  "Return the names in FOLDER, in no order, or none if it cannot be listed."
  (let ((stream (false-if-exception (opendir folder))))
    (let loop ((names '()))
      (let ((name (and stream (readdir stream))))
        (cond ((not (string? name))
               (when stream (closedir stream))
               names)
              ((member name '("." "..")) (loop names))
              (else (loop (cons name names))))))))

(define (walk-tree root visit?)
  "Return a (name . type) for everything below ROOT whose base name satisfies VISIT?, sorted. Names
are relative to ROOT. Links are followed, but not round a circle."
  (define (visit name ancestors found)
    (let* ((file (join-file-name root name))
           (status (stat file #f))
           (identity (and status (cons (stat:dev status) (stat:ino status)))))
      (if (or (not status) (member identity ancestors))
          found
          (fold (lambda (entry found)
                  (visit (join-file-name name entry) (cons identity ancestors) found))
                (if (string-null? name) found (acons name (stat:type status) found))
                (if (eq? (stat:type status) 'directory)
                    (filter visit? (folder-entries file))
                    '())))))
  (sort (visit "" '() '()) (lambda (a b) (string<? (car a) (car b)))))

(define (visible-files folder)
  "Return the sorted names of the regular files below FOLDER, less those hidden by a leading dot."
  (filter-map (lambda (entry) (and (eq? (cdr entry) 'regular) (car entry)))
              (walk-tree folder (lambda (name) (not (string-prefix? "." name))))))

(define (check-folder folder)
  "Raise a system-error that names FOLDER unless it is a folder that can be listed."
  (catch 'system-error
    (lambda () (closedir (opendir folder)))
    (lambda error (raise-file-error folder (system-error-errno error)))))

(define (raise-file-error file code)
  (scm-error 'system-error #f "~A: ~A" (list file (strerror code)) (list code)))

(define (write-file-atomically file text)
  "Make FILE hold TEXT in UTF-8. A reader sees the old content or the new, and a failure leaves the
old."
  (let ((temporary (string-append file ".XXXXXX"))
        (port #f))
    (catch 'system-error
      (lambda ()
        (set! port (mkstemp! temporary))
        (set-port-encoding! port "UTF-8")
        (display text port)
        (close-port port)
        (chmod temporary (logand #o666 (lognot (umask))))
        (rename-file temporary file))
      (lambda error
        (when port
          (false-if-exception (close-port port))
          (delete-file temporary))
        (raise-file-error file (system-error-errno error))))))

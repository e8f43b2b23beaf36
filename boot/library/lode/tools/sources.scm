;;; The sources that a command is to work on.
(define-module (lode tools sources)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal) #:select (%open-for-compiling %run-load))
  #:export (folder? source-stem tree-sources passed-over-libraries call-keeping-folder expanded-load))

(define (folder? file)
  "Return true if FILE is a folder."
  (eq? (file-type file) 'directory))

(define (source-stem file)
  "Return FILE less the longest of %load-extensions that it ends in, as .guile.sls is beside .sls, or
#f if it ends in none."
  (let ((size (fold max 0 (map string-length
                               (filter (lambda (extension) (string-suffix? extension file))
                                       %load-extensions)))))
    (and (positive? size) (string-drop-right file size))))

(define (tree-sources folder)
  "Return the sources below FOLDER. Of two that differ only in extension, the loader's choice stays."
  (define (choice stem)
    (find (lambda (name) (eq? (file-type (join-file-name folder name)) 'regular))
          (map (lambda (extension) (string-append stem extension)) (delete "" %load-extensions))))
  (filter (lambda (file) (equal? file (and=> (source-stem file) choice)))
          (visible-files folder)))

(define (call-keeping-folder thunk)
  "Call THUNK, and come back to the working folder, from which a command's files are named."
  (let ((folder (false-if-exception (getcwd))))
    (dynamic-wind noop thunk (lambda () (when folder (false-if-exception (chdir folder)))))))

(define (passed-over-libraries folder)
  "Return a line for each kind of library below FOLDER that is no source for want of a switch."
  (define files (visible-files folder))
  (define (line extension switch)
    (and (not (member extension %load-extensions))
         (any (lambda (file) (string-suffix? extension file)) files)
         (simple-format #f "the ~a files below ~a were passed over; add them with ~a"
                        extension folder switch)))
  (filter-map line '(".sld" ".sls") '("--r7rs" "--r6rs")))

(define* (expanded-load file #:optional (module (make-fresh-user-module)))
  "Expand FILE, starting in MODULE, and return its load.  Only what expanding needs is run."
  (let ((load (%open-for-compiling file)))
    (call-keeping-folder (lambda () (%run-load load module)))
    load))

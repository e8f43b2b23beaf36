;;; The sources that a command is to work on.
(define-module (lode tools sources)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal) #:select (%open-for-compiling %run-load))
  #:export (folder? tree-sources passed-over-libraries expanded-load))

(define (folder? file)
  "Return true if FILE is a folder."
  (eq? (file-type file) 'directory))

(define (tree-sources folder)
  "Return the sources below FOLDER. Of two that differ only in extension, the loader's choice stays."
  (let* ((extensions (delete "" %load-extensions))
         (files (visible-files folder)))
    (filter (lambda (file)
              (equal? (file-extension file)
                      (find (lambda (extension)
                              (file-exists? (join-file-name
                                             folder
                                             (string-append (without-extension file) extension))))
                            extensions)))
            files)))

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
    (%run-load load module)
    load))

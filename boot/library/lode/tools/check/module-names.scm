;;; How a module's name fits its file.
(define-module (lode tools check module-names)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools source-forms)
  #:export (module-stem module-root declared-module commonest-root))

(define (module-stem name)
  "Return the file name, with no extension, that the module NAME has below the load path."
  (string-join (map (lambda (part) (simple-format #f "~a" part)) name) "/"))

(define (module-root name file)
  "Return the folder of the load path in which FILE would be the module NAME, or #f."
  (define (root-of file)
    (any (lambda (extension)
           (let ((ending (string-append (module-stem name) extension)))
             (cond ((string=? ending file) ".")
                   ((string=? (string-append "/" ending) file) "/")
                   (else (and (string-suffix? (string-append "/" ending) file)
                              (string-drop-right file (+ (string-length ending) 1)))))))
         (cons (file-extension file) %load-extensions)))
  (or (root-of file) (root-of (normal-file-name file))))

(define (declared-module file)
  "Return the name of the module that the first form of FILE defines, or #f."
  (match (false-if-exception
          (defined-modules
            (list (call-with-input-file file read #:guess-encoding #t #:encoding "UTF-8"))))
    ((name . _) name)
    (_ #f)))

(define (file-root file)
  (and=> (declared-module file) (lambda (name) (module-root name file))))

(define (commonest-root files)
  "Return the folder of the load path that most of the modules among FILES belong in, or #f."
  (let ((roots (filter-map file-root files)))
    (define (votes root)
      (count (lambda (other) (string=? root other)) roots))
    (reduce (lambda (root best) (if (> (votes root) (votes best)) root best))
            #f (delete-duplicates roots))))

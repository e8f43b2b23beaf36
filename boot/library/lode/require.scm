;;; require and provide: loading by a name that a file announces, for code that has no modules.
(define-module (lode require)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((guile) #:select ((provide . provide-feature)))
  #:use-module ((lode internal) #:select (%alias-specification? %expand-alias %find-file))
  #:replace (provide)
  #:export (require *modules* *require-pathname-list*))

;; The names provided so far, as strings, the latest first.
(define *modules* '())

;; Folders and (alias "name") specifications, searched before %load-path.
(define *require-pathname-list* '())

;; The names whose files are being loaded, innermost first.
(define requirements-under-way (make-parameter '()))

(define (wrong-type who expected value)
  (scm-error 'wrong-type-arg who "Wrong type argument (expecting ~A): ~S"
             (list expected value) (list value)))

(define (name->string who name)
  (cond ((symbol? name) (symbol->string name))
        ((string? name) name)
        ((%alias-specification? name) (cadr name))
        (else (wrong-type who "symbol or string" name))))

(define (provide name)
  "Record that NAME, a symbol or a string, is loaded, so that require will not load it again. NAME
also becomes a feature for provided?."
  (let ((text (name->string "provide" name)))
    (unless (member text *modules*)
      (set! *modules* (cons (string-copy text) *modules*)))
    (provide-feature (string->symbol text))))

(define (expansions place)
  (cond ((string? place) (list place))
        ((%alias-specification? place) (%expand-alias place))
        (else (wrong-type "require" "string or (alias \"name\")" place))))

(define (find-file place)
  "Return the file that PLACE is, as it stands or with one of %load-extensions, or #f."
  (and=> (if (string? place)
             (any (lambda (extension) (%find-file (string-append place extension) ""))
                  (lset-adjoin string=? %load-extensions ""))
             (%find-file place ""))
         car))

(define (load-file file)
  (load-in-vicinity (getcwd) file))

(define (not-found name places)
  (raise-exception
   (make-exception-from-throw
    'misc-error
    (list "require" "cannot find ~s\n  looked, with each of %load-extensions, for:~a"
          (list name (string-join places "\n    " 'prefix)) #f))
   #:continuable? #t)
  #f)

(define (while-requiring name thunk)
  (parameterize ((requirements-under-way (cons name (requirements-under-way))))
    (thunk))
  #t)

(define (require-files name places)
  ;; All are found before any is loaded, so that a missing one leaves nothing half done.
  (let* ((names (map expansions places))
         (files (map find-file places)))
    (if (every identity files)
        (while-requiring name (lambda () (for-each load-file files)))
        (not-found name (append-map (lambda (file names) (if file '() names)) files names)))))

(define (require-by-search name)
  (unless (list? *require-pathname-list*)
    (wrong-type "require" "list in *require-pathname-list*" *require-pathname-list*))
  (let* ((within (lambda (folder)
                   (if (absolute-file-name? name) name (join-file-name folder name))))
         (listed (map within (append-map expansions *require-pathname-list*)))
         ;; load-from-path adds no extension to a name with a dot in it.
         (on-path (cons name (map (lambda (extension) (string-append name extension))
                                  (delete "" %load-extensions)))))
    (cond ((any find-file listed)
           => (lambda (file) (while-requiring name (lambda () (load-file file)))))
          ((find %find-file on-path)
           => (lambda (request) (while-requiring name (lambda () (load-from-path request)))))
          (else (not-found name (delete-duplicates
                                  (append listed (map within (append %load-path %fallback-load-path)))))))))

(define* (require name #:optional files)
  "Unless NAME has been provided, load FILES, which is one file or a list; or else the first file
called NAME in *require-pathname-list* or on the load path. Return #t if something was loaded. If
nothing is found, raise a continuable error, and return #f should its handler return."
  (let* ((text (name->string "require" name))
         (circle (member text (reverse (requirements-under-way)))))
    (cond ((member text *modules*) #f)
          (circle
           (scm-error 'misc-error "require" "files require each other before they provide: ~a"
                      (list (string-join (append circle (list text)) " -> ")) #f))
          ((or (string? files) (%alias-specification? files)) (require-files text (list files)))
          ((and files (not (list? files))) (wrong-type "require" "file or list of files" files))
          ((pair? files) (require-files text files))
          ((%alias-specification? name) (require-files text (list name)))
          (else (require-by-search text)))))

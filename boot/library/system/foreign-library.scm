;;; Finding C libraries, and the symbols in them.
(define-module (system foreign-library)
  #:use-module ((lode internal)
                #:select (foreign-library? %program-library %link-library %library-pointer
                          %set-extension-folders! %installation-prefix %extension-dir
                          reject-argument))
  #:use-module ((system foreign) #:select (pointer->procedure void))
  #:re-export (foreign-library?)
  #:export (guile-extensions-path ltdl-library-path guile-system-extensions-path
            load-foreign-library foreign-library-pointer foreign-library-function))

(define (checked-strings who strings)
  (unless (and (list? strings) (and-map string? strings))
    (scm-error 'wrong-type-arg who "Wrong type (expecting list of strings): ~S"
               (list strings) (list strings)))
  strings)

(define (path-parameter variable default)
  (let ((text (getenv variable)))
    (make-parameter (if text (delete "" (string-split text #\:)) default)
                    (lambda (folders) (checked-strings #f folders)))))

(define guile-extensions-path (path-parameter "GUILE_EXTENSIONS_PATH" '()))
(define ltdl-library-path (path-parameter "LTDL_LIBRARY_PATH" '()))
(define guile-system-extensions-path
  (path-parameter "GUILE_SYSTEM_EXTENSIONS_PATH"
                  (list (in-vicinity (%installation-prefix) "lib") (%extension-dir))))

(define (default-search-path ltdl?)
  (define (with-libtool-folder folder) (list folder (in-vicinity folder ".libs")))
  (append (guile-extensions-path)
          (if ltdl? (apply append (map with-libtool-folder (ltdl-library-path))) '())
          (guile-system-extensions-path)))

(%set-extension-folders! (lambda () (default-search-path #t)))

(define (file-names name extensions)
  "Return the names that a library's file may have."
  (if (or (null? extensions)
          (or-map (lambda (extension) (string-contains (basename name) extension)) extensions))
      (list name)
      (map (lambda (extension) (string-append name extension)) extensions)))

(define (files-to-try name extensions folders)
  (let ((names (file-names name extensions)))
    (define (files-in folder)
      (map (lambda (name) (in-vicinity (if (string-null? folder) "." folder) name)) names))
    (if (string-index name #\/)
        names
        (apply append (map files-in folders)))))

(define (places-tried files)
  (string-concatenate (map (lambda (file) (string-append "\n  " file " does not exist")) files)))

(define (usable-file? file)
  (and (file-exists? file) (not (file-is-directory? file)) file))

(define (link-from-system names lazy? global? details)
  "Link the first of NAMES that the system can.  A failure is that of the last."
  (define (link) (%link-library (car names) lazy? global? details))
  (if (null? (cdr names))
      (link)
      (catch 'misc-error link (lambda _ (link-from-system (cdr names) lazy? global? details)))))

(define* (load-foreign-library #:optional name
                               #:key (extensions '(".so")) (search-ltdl-library-path? #t)
                               (search-path (default-search-path search-ltdl-library-path?))
                               (search-system-paths? #t) (lazy? #t) global? rename-on-cygwin?)
  "Link the C library NAME and return it; with no name, return the program itself.  A name without
a slash is sought in SEARCH-PATH and then by the system.  Each of EXTENSIONS is tried, unless NAME
holds one.  LAZY? binds its functions at their first call, and GLOBAL? lends its symbols to others."
  (define who "load-foreign-library")
  (cond
   ((not name) (%program-library))
   ((not (string? name)) (reject-argument who 1 name))
   (else
    (let ((files (files-to-try name (checked-strings who extensions)
                               (checked-strings who search-path))))
      (cond ((or-map usable-file? files)
             => (lambda (file) (%link-library file lazy? global? "")))
            ((and search-system-paths? (not (string-index name #\/)))
             (link-from-system (file-names name extensions) lazy? global? (places-tried files)))
            (else
             (scm-error 'misc-error who "file: ~S, message: ~S~A"
                        (list name "file not found" (places-tried files)) #f)))))))

(define (foreign-library-pointer library name)
  "Return a pointer to the symbol NAME of LIBRARY, which is a foreign library or what
load-foreign-library takes."
  (%library-pointer (if (foreign-library? library) library (load-foreign-library library)) name))

(define* (foreign-library-function library name
                                   #:key (return-type void) (arg-types '()) return-errno?)
  "Return a procedure that calls the function NAME of LIBRARY; see pointer->procedure."
  (pointer->procedure return-type (foreign-library-pointer library name) arg-types
                      #:return-errno? return-errno?))

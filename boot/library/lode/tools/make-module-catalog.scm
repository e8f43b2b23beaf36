;;; lode-tools make-module-catalog: lists the modules that a folder's files hold.
(define-module (lode tools make-module-catalog)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools catalog-file)
  #:use-module (lode tools command)
  #:use-module (lode tools source-forms)
  #:use-module ((lode internal)
                #:select (%init-function-name %native-module? %read-catalog %read-forms receive))
  #:export (command))

(define (source-extension? extension)
  (member extension (append '(".scm" ".sld" ".sls" ".ss") %load-extensions)))

(define (stem->name stem)
  (map string->symbol (string-split stem #\/)))

(define (read-forms file)
  (catch 'system-error
    (lambda () (%read-forms file))
    (lambda error
      (values '() (string-append file ": " (strerror (system-error-errno error)))))))

(define (source-entries folder file)
  (receive (forms problem) (read-forms (join-file-name folder file))
    (let* ((bare? (string-null? (file-extension file)))
           ;; A file with no extension may be a README that merely shows a module.
           (names (defined-modules (if (and bare? (pair? forms)) (list (car forms)) forms))))
      (when (and problem (not bare?) (null? names))
        (complain "warning: ~a" problem))
      (map (lambda (name) (list name 'scheme file)) (delete-duplicates names)))))

(define (native-entries folder file)
  "An init function's name does not say where a module name's parts end, so the file's place must."
  (let* ((stem (without-extension file))
         (base (basename stem))
         (level (string-drop-right stem (string-length base))))
    (filter-map (lambda (stem)
                  (let ((function (%init-function-name stem)))
                    (and (%native-module? (join-file-name folder file) function)
                         (list (stem->name stem) 'shared file function))))
                (cons stem (if (string-prefix? "lib" base)
                               (list (string-append level (string-drop base 3)))
                               '())))))

(define (kept-native-entries folder)
  "Return the present catalog's native modules that still exist, as some cannot be discovered."
  (receive (entries problem) (if (eq? (file-type (catalog-of folder)) 'regular)
                                 (%read-catalog (catalog-of folder))
                                 (values '() #f))
    (filter (lambda (entry)
              (and (eq? (second entry) 'shared)
                   (%native-module? (normal-file-name (entry-file entry) folder) (fourth entry))))
            entries)))

(define (folder-entries folder)
  (append-map (lambda (file)
                (let ((extension (file-extension file)))
                  (cond ((member extension '(".so" ".la")) (native-entries folder file))
                        ((source-extension? extension) (source-entries folder file))
                        (else '()))))
              (visible-files folder)))

(define (rank entry)
  "Return a number that is least for the claim that a search by name would take."
  (let ((stem (without-extension (entry-file entry)))
        (extension (file-extension (entry-file entry))))
    (cond ((eq? (second entry) 'shared)
           (cond ((equal? (stem->name stem) (entry-name entry)) 0)
                 ((string=? extension ".la") 1)
                 (else 2)))
          ((not (equal? (stem->name stem) (entry-name entry))) 5)
          ((string-null? extension) 4)
          (else 3))))

(define (libtool-pair? one other)
  (and (string=? (file-extension one) ".la")
       (string=? other (string-append (without-extension one) ".so"))))

(define (choose folder claims)
  (let* ((claims (stable-sort (delete-duplicates claims) (lambda (a b) (< (rank a) (rank b)))))
         (winner (entry-file (car claims))))
    (for-each (lambda (loser)
                (unless (libtool-pair? winner (entry-file loser))
                  (complain "warning: ~a and ~a both define ~s; the catalog takes the first"
                            (join-file-name folder winner)
                            (join-file-name folder (entry-file loser))
                            (entry-name loser))))
              (cdr claims))
    (car claims)))

(define (run options folders)
  (when (null? folders)
    (usage-error "give a DIR"))
  (for-each check-folder folders)
  (apply-path-options! options)
  (for-each (lambda (folder)
              (write-catalog (catalog-of folder)
                             (map (lambda (claims) (choose folder claims))
                                  (group-by-name (append (folder-entries folder)
                                                         (kept-native-entries folder))))))
            folders)
  #t)

(define command
  (make-command "DIR..."
                "Write each folder's .module-catalog from the modules that its files hold."
                (filter (lambda (option) (memq (car option) '(extension r7rs))) path-options)
                run))

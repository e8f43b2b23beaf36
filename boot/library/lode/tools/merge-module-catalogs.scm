;;; lode-tools merge-module-catalogs: one catalog for GUILE_MERGED_MODULE_CATALOG.
(define-module (lode tools merge-module-catalogs)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools catalog-file)
  #:use-module (lode tools command)
  #:use-module ((lode internal) #:select (%read-catalog receive))
  #:export (command))

(define (catalog-entries folder)
  (if (file-exists? (catalog-of folder))
      (receive (entries problem) (%read-catalog (catalog-of folder))
        (when problem
          (scm-error 'misc-error #f "~a" (list problem) #f))
        entries)
      (begin
        (complain "warning: ~a has no catalog; make one with make-module-catalog" folder)
        '())))

(define (rebased-entries folder destination)
  "Return the entries of FOLDER's catalog whose files exist, as seen from DESTINATION."
  (filter-map (lambda (entry)
                (let* ((absolute? (absolute-file-name? (entry-file entry)))
                       (file (if absolute?
                                 (entry-file entry)
                                 (join-file-name folder (entry-file entry)))))
                  (cond ((not (file-exists? file)) #f)
                        (absolute? entry)
                        ;; Real names, because ".." does not go back through a link.
                        (else (entry-with-file
                               entry
                               (relative-file-name (join-file-name (canonicalize-path (dirname file))
                                                                   (basename file))
                                                   destination))))))
              (catalog-entries folder)))

(define (run options folders)
  (let ((output (option-value options 'output)))
    (unless (and output (pair? folders))
      (usage-error "give -o FILE and a DIR"))
    (for-each check-folder (cons (dirname output) folders))
    (let ((destination (canonicalize-path (dirname output))))
      (write-catalog output
                     (map car (group-by-name
                               (append-map (lambda (folder) (rebased-entries folder destination))
                                           folders)))))
    #t))

(define command
  (make-command "-o FILE DIR..."
                "Merge the folders' catalogs into one, in which the first folder wins."
                '((output ("-o" "--output") "FILE" "Write the merged catalog here."))
                run))

;;; Writing module catalogs. An entry is (name scheme file) or (name shared file init-function).
(define-module (lode tools catalog-file)
  #:use-module (lode files)
  #:export (catalog-of entry-name entry-file entry-with-file group-by-name write-catalog))

(define (catalog-of folder)
  "Return the name of FOLDER's own catalog."
  (join-file-name folder ".module-catalog"))

(define entry-name car)
(define entry-file caddr)

(define (entry-with-file entry file)
  "Return ENTRY with FILE in place of its own."
  (cons* (car entry) (cadr entry) file (cdddr entry)))

(define (name-key entry)
  (string-join (map (lambda (part) (if (symbol? part) (symbol->string part) (number->string part)))
                    (entry-name entry))
               " "))

(define (group-by-name entries)
  "Return a list of ENTRIES for each module name, sorted by name. Each keeps its entries' order."
  (let ((groups (make-hash-table)))
    (for-each (lambda (entry)
                (let ((key (name-key entry)))
                  (hash-set! groups key (cons entry (hash-ref groups key '())))))
              (reverse entries))
    (map cdr (sort (hash-map->list cons groups) (lambda (a b) (string<? (car a) (car b)))))))

(define (write-catalog file entries)
  "Make FILE a catalog of ENTRIES, one to a line, and say so."
  (write-file-atomically file
                         (string-append "(" (string-join (map object->string entries) "\n ") ")\n"))
  (simple-format #t "wrote `~a' with ~a module~a\n" file (length entries)
                 (if (= (length entries) 1) "" "s")))

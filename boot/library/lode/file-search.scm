;;; Path aliases: (alias "name") stands for NAME in each of the alias's folders.
(define-module (lode file-search)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal)
                #:select (%aliases %alias-entries %set-alias-entries! %alias-specification?
                          %expand-alias %note-alias-candidate verbose-file-search))
  #:re-export (verbose-file-search)
  #:export (add-file-search-path!
            remove-file-search-path!
            file-search-path
            expand-file-search-path
            absolute-file-name))

(define (check-argument who valid? expected value)
  (unless valid?
    (scm-error 'wrong-type-arg who "Wrong type argument (expecting ~A): ~S"
               (list expected value) (list value))))

(define* (add-file-search-path! alias entry #:key first?)
  "Add ENTRY to ALIAS, at the end or with FIRST? at the front. ENTRY is a folder, a specification, or
a thunk that gives a list of those at each search. An alias holds an entry only once."
  (check-argument "add-file-search-path!" (symbol? alias) "symbol" alias)
  (check-argument "add-file-search-path!"
                  (or (string? entry) (%alias-specification? entry) (procedure? entry))
                  "folder, (alias \"name\") or thunk" entry)
  (let ((entries (%alias-entries alias)))
    (%set-alias-entries! alias
                         (cond (first? (cons entry (delete entry entries)))
                               ((member entry entries) entries)
                               (else (append entries (list entry)))))))

(define remove-file-search-path!
  (case-lambda
    "Remove ENTRY from ALIAS, or with no ENTRY all its entries. An alias without entries is unknown."
    ((alias)
     (check-argument "remove-file-search-path!" (symbol? alias) "symbol" alias)
     (%set-alias-entries! alias '()))
    ((alias entry)
     (check-argument "remove-file-search-path!" (symbol? alias) "symbol" alias)
     (%set-alias-entries! alias (delete entry (%alias-entries alias))))))

(define* (file-search-path #:optional alias)
  "Return the entries of ALIAS in order, or with no ALIAS an alist of every alias and its entries."
  (check-argument "file-search-path" (or (not alias) (symbol? alias)) "symbol" alias)
  (if alias
      (list-copy (%alias-entries alias))
      (map (lambda (alias) (cons alias (file-search-path alias))) (%aliases))))

(define (expansions who specification)
  (check-argument who (or (string? specification) (%alias-specification? specification))
                  "string or (alias \"name\")" specification)
  (if (string? specification) (list specification) (%expand-alias specification)))

(define (expand-file-search-path specification)
  "Return each file name that SPECIFICATION stands for, in order, whether it exists or not."
  (expansions "expand-file-search-path" specification))

(define (usual-extensions type)
  (append (case type
            ((source) (delete "" %load-extensions))
            ((compiled) (delete "" %load-compiled-extensions))
            ((shared) '(".so"))
            (else '()))
          '("")))

(define (with-extension file extension)
  (let ((dotted (if (or (string-null? extension) (string-prefix? "." extension))
                    extension
                    (string-append "." extension))))
    (if (string-suffix? dotted file) file (string-append file dotted))))

(define (acceptable? file wanted-type access)
  (let ((type (file-type file)))
    (and (if (eq? wanted-type 'directory)
             (eq? type 'directory)
             (or (not (eq? type 'directory)) (and (not wanted-type) (eq? access 'none))))
         (case access
           ((none) #t)
           ((exist) type)
           ((read) (access? file R_OK))
           ((execute) (access? file X_OK))
           ((write) (if type
                        (access? file W_OK)
                        (and (eq? (file-type (dirname file)) 'directory)
                             (access? (dirname file) (logior W_OK X_OK)))))))))

(define (check-choice keyword value choices)
  (unless (memq value choices)
    (scm-error 'out-of-range "absolute-file-name" "~S must be one of ~S, not ~S"
               (list keyword (delq #f choices) value) (list value))))

(define* (absolute-file-name specification
                             #:key extensions (type #f #:file-type) (access 'none) relative-to
                             (solutions 'first) (file-errors 'error))
  "Return the normalised absolute name of the first file that SPECIFICATION, a string or
(alias \"name\"), stands for and that meets the conditions; or a list, if SOLUTIONS is all.

EXTENSIONS are tried on each expansion; they default to those usual for FILE-TYPE: source, compiled,
shared or directory. ACCESS is none, exist, read, write or execute. A relative name is taken from
RELATIVE-TO, a folder or a file in it. If nothing matches, that is an error, unless FILE-ERRORS is
fail: then the result is #f or the empty list."
  (check-choice #:file-type type '(#f source compiled shared directory))
  (check-choice #:access access '(none exist read write execute))
  (check-choice #:solutions solutions '(first all))
  (check-choice #:file-errors file-errors '(error fail))
  (check-argument "absolute-file-name"
                  (or (not extensions) (and (list? extensions) (every string? extensions)))
                  "list of strings" extensions)
  (check-argument "absolute-file-name" (or (not relative-to) (string? relative-to))
                  "string" relative-to)
  (let* ((folder (and relative-to
                      (if (memq (file-type relative-to) '(#f directory))
                          relative-to
                          (dirname relative-to))))
         (candidates
          (delete-duplicates
           (append-map (lambda (name)
                         (map (lambda (extension)
                                (with-extension (normal-file-name name folder) extension))
                              (if (pair? extensions) extensions (usual-extensions type))))
                       (expansions "absolute-file-name" specification))))
         (found ((if (eq? solutions 'all) filter find)
                 (lambda (file)
                   (%note-alias-candidate file)
                   (acceptable? file type access))
                 candidates)))
    (when (and (memq found '(#f ())) (eq? file-errors 'error))
      (scm-error 'misc-error "absolute-file-name" "no ~a for ~s with access ~a\n  tried:~a"
                 (list (if (eq? type 'directory) "folder" "file") specification access
                       (string-join candidates "\n    " 'prefix))
                 #f))
    found))

;;; Path aliases. The table is in the core because the resolver expands (alias "name") for every
;;; load form; (lode file-search) is its public face.

;; Each alias with its entries: folders, specifications, and thunks that give lists of those.
(define %alias-table
  `((library ,(lambda () %load-path))
    (lode ,(lambda () (list (%installation-prefix))))
    (foreign ,(lambda () (list (%extension-dir))))
    (path ,(lambda () (parse-path (getenv "PATH"))))
    (user-app-data ,(lambda () (xdg-user-folders "XDG_DATA_HOME" ".local/share")))
    (common-app-data ,(lambda () (xdg-common-folders "XDG_DATA_DIRS" "/usr/local/share:/usr/share")))
    (user-app-config ,(lambda () (xdg-user-folders "XDG_CONFIG_HOME" ".config")))
    (common-app-config ,(lambda () (xdg-common-folders "XDG_CONFIG_DIRS" "/etc/xdg")))
    (app-data (user-app-data "") (common-app-data ""))
    (app-config (user-app-config "") (common-app-config ""))))

(define (%aliases)
  (map car %alias-table))

(define (%alias-entries alias)
  (or (assq-ref %alias-table alias) '()))

(define (%set-alias-entries! alias entries)
  (let ((others (filter (lambda (row) (not (eq? (car row) alias))) %alias-table)))
    (set! %alias-table (if (null? entries) others (append others (list (cons alias entries)))))))

(define (%alias-specification? value)
  (and (list? value) (= (length value) 2) (symbol? (car value)) (string? (cadr value))))

(define (%join-file-name folder name)
  (cond ((string-null? name) folder)
        ((or (string-null? folder) (string-suffix? "/" folder)) (string-append folder name))
        (else (string-append folder "/" name))))

;; The XDG specification says to ignore a relative folder.
(define (xdg-lode-folders bases)
  (map (lambda (base) (%join-file-name base "lode"))
       (filter (lambda (base) (and base (string-prefix? "/" base))) bases)))

(define (xdg-user-folders variable under-home)
  (let ((chosen (xdg-lode-folders (list (getenv variable))))
        (home (getenv "HOME")))
    (if (null? chosen)
        (xdg-lode-folders (list (and home (%join-file-name home under-home))))
        chosen)))

(define (xdg-common-folders variable default)
  (let ((chosen (xdg-lode-folders (parse-path (getenv variable)))))
    (if (null? chosen) (xdg-lode-folders (parse-path default)) chosen)))

;; The aliases being expanded, innermost first. A thunk may start an expansion of its own.
(define aliases-under-way (make-fluid '()))

(define (alias-chain-text alias)
  (string-join (map symbol->string (reverse (cons alias (fluid-ref aliases-under-way)))) " -> "))

(define (%expand-alias specification)
  (let* ((alias (car specification))
         (entries (%alias-entries alias))
         (outer (fluid-ref aliases-under-way)))
    (define (fail message . arguments)
      (scm-error 'misc-error #f message arguments #f))
    (define (folders-of entry)
      (cond ((string? entry) (list entry))
            ((%alias-specification? entry) (%expand-alias entry))
            (else (fail "path alias ~a has ~s, which is neither a folder nor (alias \"name\")"
                        alias entry))))
    (define (expand-entry entry)
      (if (procedure? entry)
          (let ((given (entry)))
            (unless (list? given)
              (fail "a thunk of path alias ~a returned ~s, which is not a list" alias given))
            (apply append (map folders-of given)))
          (folders-of entry)))
    (when (memq alias outer)
      (fail "path aliases form a circle: ~a" (alias-chain-text alias)))
    (when (null? entries)
      (fail "unknown path alias ~a~a\n  the aliases are: ~a"
            alias
            (if (null? outer) "" (string-append ", reached by " (alias-chain-text alias)))
            (string-join (sort (map symbol->string (%aliases)) string<?) ", ")))
    (map (lambda (folder) (%join-file-name folder (cadr specification)))
         (with-fluids ((aliases-under-way (cons alias outer)))
           (apply append (map expand-entry entries))))))

(define verbose-file-search (make-parameter #f))

(define (%note-alias-candidate file)
  (when (verbose-file-search)
    (simple-format (current-error-port) ";;; file search: trying ~a\n" file)))

;; The command line's folders, as strings that are eq? to the entries.
(define alias-argument-folders '())

;; For -p alias=DIR:DIR. The folders go before the alias's others, but after an earlier -p's.
(define (%add-alias-argument! argument)
  (let ((equals (string-index argument #\=)))
    (unless (and equals (< 0 equals (- (string-length argument) 1)))
      (scm-error 'misc-error #f "-p needs alias=DIR[:DIR...], not ~s" (list argument) #f))
    (let* ((alias (string->symbol (substring argument 0 equals)))
           (folders (parse-path (substring argument (+ equals 1))))
           (entries (%alias-entries alias))
           (earlier (filter (lambda (entry) (memq entry alias-argument-folders)) entries)))
      (set! alias-argument-folders (append folders alias-argument-folders))
      (%set-alias-entries!
       alias
       (append earlier folders (filter (lambda (entry) (not (memq entry earlier))) entries))))))

;;; Search-path specifications: which environment variable lists which files of a prefix.
(define-module (lode search-paths)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (srfi srfi-9)
  #:use-module (lode files)
  #:export (search-path-specification
            search-path-specification?
            search-path-specification-variable
            search-path-specification-files
            search-path-specification-separator
            search-path-specification-file-type
            search-path-specification-file-pattern
            $PATH
            $SSL_CERT_DIR
            $SSL_CERT_FILE
            search-path-specification->sexp
            sexp->search-path-specification
            evaluate-search-paths
            set-search-paths
            environment-variable-definition
            search-path-definition))

(define-record-type <search-path-specification>
  (make-specification variable files separator file-type file-pattern)
  search-path-specification?
  (variable search-path-specification-variable)
  (files search-path-specification-files)
  (separator search-path-specification-separator)
  (file-type search-path-specification-file-type)
  (file-pattern search-path-specification-file-pattern))

(define (checked-specification variable files separator type pattern)
  (define (check field value valid? expected)
    (unless valid?
      (scm-error 'wrong-type-arg "search-path-specification" "~A must be ~A, not ~S"
                 (list field expected value) (list value))))
  (check 'variable variable (string? variable) "a string")
  (check 'files files (and (list? files) (every string? files)) "a list of strings")
  (check 'separator separator (or (not separator) (string? separator)) "a string or #f")
  (check 'file-type type
         (memq type '(regular directory symlink block-special char-special fifo socket unknown))
         "a stat:type")
  (check 'file-pattern pattern (or (not pattern) (string? pattern) (regexp? pattern))
         "a regular expression or #f")
  (make-specification variable files separator type pattern))

;; (search-path-specification (field value) ...). A value sees the fields before it by name, and
;; (inherit specification) supplies those that are left out.
(define-syntax search-path-specification
  (lambda (form)
    (define fields
      `((variable ,#'search-path-specification-variable)
        (files ,#'search-path-specification-files)
        (separator ,#'search-path-specification-separator ,#'":")
        (file-type ,#'search-path-specification-file-type ,#''directory)
        (file-pattern ,#'search-path-specification-file-pattern ,#'#f)))
    (define (complain message culprit)
      (syntax-violation 'search-path-specification message form culprit))
    (syntax-case form ()
      ((_ (name value) ...)
       (let ((given (map (lambda (name) (cons (syntax->datum name) name)) #'(name ...))))
         (define (field-value field)
           (cond ((assq-ref given (car field)))
                 ((assq-ref given 'inherit) => (lambda (parent) #`(#,(cadr field) #,parent)))
                 ((pair? (cddr field)) (caddr field))
                 (else (complain (simple-format #f "the field ~a is missing" (car field)) #f))))
         (for-each (lambda (entry)
                     (unless (or (eq? (car entry) 'inherit) (assq (car entry) fields))
                       (complain "unknown field" (cdr entry)))
                     (unless (eq? entry (assq (car entry) given))
                       (complain "repeated field" (cdr entry))))
                   given)
         #`(let* ((name value) ...)
             (checked-specification #,@(map field-value fields))))))))

(define $PATH
  (search-path-specification (variable "PATH") (files '("bin" "sbin"))))

(define $SSL_CERT_DIR
  (search-path-specification (variable "SSL_CERT_DIR") (separator #f) (files '("etc/ssl/certs"))))

(define $SSL_CERT_FILE
  (search-path-specification (variable "SSL_CERT_FILE") (separator #f) (file-type 'regular)
                             (files '("etc/ssl/certs/ca-certificates.crt"))))

(define (search-path-specification->sexp specification)
  "Return SPECIFICATION as the list (variable files separator file-type file-pattern)."
  (list (search-path-specification-variable specification)
        (search-path-specification-files specification)
        (search-path-specification-separator specification)
        (search-path-specification-file-type specification)
        (search-path-specification-file-pattern specification)))

(define (sexp->search-path-specification sexp)
  "Return the specification that search-path-specification->sexp turns into SEXP."
  (unless (and (list? sexp) (= (length sexp) 5))
    (scm-error 'wrong-type-arg "sexp->search-path-specification"
               "a search path must be (variable files separator file-type file-pattern), not ~S"
               (list sexp) (list sexp)))
  (apply checked-specification sexp))

(define (matches-at place type regexp)
  "Return the files of TYPE that are PLACE itself or, given a REGEXP, lie at any depth below it."
  (filter-map (match-lambda
                ((name . found-type)
                 (let ((file (join-file-name place name)))
                   (and (eq? found-type type)
                        (or (not regexp) (regexp-exec regexp (basename file)))
                        file))))
              (acons "" (file-type place) (if regexp (walk-tree place (const #t)) '()))))

(define (matching-files specification directories)
  (match (search-path-specification->sexp specification)
    ((_ files _ type pattern)
     (let ((regexp (if (string? pattern) (make-regexp pattern) pattern)))
       (delete-duplicates
        (append-map (lambda (directory)
                      (append-map (lambda (file)
                                    (matches-at (join-file-name directory file) type regexp))
                                  files))
                    directories))))))

(define (in-effect? files separator current)
  (define (enclosed text)
    (string-append separator text separator))
  (and current
       (if separator
           (every (lambda (file) (string-contains (enclosed current) (enclosed file))) files)
           (string=? current (car files)))))

(define* (evaluate-search-paths specifications directories #:optional (getenv (const #f)))
  "Return a (specification . value) for each of SPECIFICATIONS that matches something in DIRECTORIES.
One is left out if the value that GETENV gives for its variable already holds all its matches."
  (let ((directories (delete-duplicates directories)))
    (filter-map (lambda (specification)
                  (let ((variable (search-path-specification-variable specification))
                        (separator (search-path-specification-separator specification))
                        (files (matching-files specification directories)))
                    (and (pair? files)
                         (not (in-effect? files separator (getenv variable)))
                         (cons specification
                               (if separator (string-join files separator) (car files))))))
                specifications)))

(define* (set-search-paths specifications directories #:key (setenv setenv))
  "Call SETENV with the variable and the value of each of SPECIFICATIONS that matches something in
DIRECTORIES."
  (for-each (match-lambda
              ((specification . value)
               (setenv (search-path-specification-variable specification) value)))
            (evaluate-search-paths specifications directories)))

(define (shell-name? text)
  (and (not (string-null? text))
       (not (char-numeric? (string-ref text 0)))
       (string-every (lambda (c)
                       (or (char<=? #\a c #\z) (char<=? #\A c #\Z) (char<=? #\0 c #\9) (eqv? c #\_)))
                     text)))

(define (escaped text)
  "Return TEXT as it must be written between a shell's double quotes."
  (list->string (append-map (lambda (c) (if (memv c '(#\\ #\" #\$ #\`)) (list #\\ c) (list c)))
                            (string->list text))))

(define* (environment-variable-definition variable value #:key (kind 'exact) (separator ":"))
  "Return the shell command that sets VARIABLE to VALUE, if KIND is exact; or puts VALUE before or
after what it holds, with SEPARATOR between, if KIND is prefix or suffix. VALUE stays plain text."
  (define (separator-if-set)
    (string-append "${" variable ":+"
                   (if (string-index separator (string->char-set "\\\"$`'{}~"))
                       (string-append "\"" (escaped separator) "\"")
                       separator)
                   "}"))
  (unless (shell-name? variable)
    (scm-error 'misc-error "environment-variable-definition"
               "~S cannot be the name of a shell variable" (list variable) #f))
  (unless (memq kind '(exact prefix suffix))
    (scm-error 'out-of-range "environment-variable-definition"
               "#:kind must be exact, prefix or suffix, not ~S" (list kind) (list kind)))
  (string-append "export " variable "=\""
                 (case (if separator kind 'exact)
                   ((exact) (escaped value))
                   ((prefix) (string-append (escaped value) (separator-if-set) "$" variable))
                   ((suffix) (string-append "$" variable (separator-if-set) (escaped value))))
                 "\""))

(define* (search-path-definition specification value #:key (kind 'exact))
  "Return environment-variable-definition's command for SPECIFICATION's variable and separator."
  (environment-variable-definition (search-path-specification-variable specification) value
                                   #:kind kind
                                   #:separator (search-path-specification-separator specification)))

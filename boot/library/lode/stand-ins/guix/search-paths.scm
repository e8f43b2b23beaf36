;;; Search-path specifications, for a program that has no Guix to take them from.
(define-module (guix search-paths)
  #:use-module (lode search-paths)
  #:re-export (search-path-specification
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

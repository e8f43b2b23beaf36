;;; Hints for a file or a library that was not found.
(define-module (lode report paths)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:export (passed-over-hints tilde-hints))

(define library-extensions '((".sld" . "--r7rs") (".guile.sld" . "--r7rs")
                             (".sls" . "--r6rs") (".guile.sls" . "--r6rs")))

(define (passed-over-hints name message)
  "Return a line for a file of the library NAME that was not taken, unless MESSAGE names it."
  (define stem (string-join (map (lambda (part) (simple-format #f "~a" part)) name) "/"))
  (define (hint folder extension switch)
    (let ((file (join-file-name folder (string-append stem extension))))
      (and (file-exists? file)
           (not (string-contains message file))
           (not (member extension %load-extensions))
           (simple-format #f "~a was passed over, as ~a is not in %load-extensions; add it with ~a"
                          file extension switch))))
  (cond ((any (lambda (folder)
                (any (lambda (entry) (hint folder (car entry) (cdr entry))) library-extensions))
              %load-path)
         => list)
        (else '())))

(define (tilde-hints names)
  "Return a line for the first of the file NAMES that starts with ~, if one does."
  ;; `load' and `include' have put a folder before the name.
  (define (has-tilde? name)
    (and (string? name)
         (or (string-prefix? "~" name) (string-contains name "/~/"))
         (not (file-exists? name))))
  (cond ((find has-tilde? names)
         => (lambda (name)
              (list (string-append "the ~ in " name " is not expanded; write the folder out, or "
                                   "use $HOME in a shell and (getenv \"HOME\") in Scheme"))))
        (else '())))

;;; The documentation of objects, and the commentaries of source files.
(define-module (ice-9 documentation)
  #:use-module (ice-9 rdelim)
  #:use-module ((srfi srfi-1) #:select (drop-while take-while))
  #:export (file-commentary documentation-files search-documentation-files object-documentation))

(define (file-text file)
  (call-with-input-file file read-string #:guess-encoding #t #:encoding "UTF-8"))

(define (without-semicolons line)
  (string-trim line #\;))

(define* (file-commentary file #:optional (start #t) (end #t) (scrub without-semicolons))
  "Return the lines of FILE between `;;; Commentary:' and `;;; Code:', less their first semicolons.
START and END are other regular expressions for those two lines, or #t for the usual ones. SCRUB
takes a line and returns what to keep of it."
  (define (unlike pattern usual)
    (let ((regexp (cond ((regexp? pattern) pattern)
                        (else (make-regexp (if (string? pattern) pattern usual))))))
      (lambda (line) (not (regexp-exec regexp line)))))
  (let* ((lines (string-split (string-trim-right (file-text file) #\newline) #\newline))
         (before-end (take-while (unlike end "^;;; Code:") lines))
         (from-start (drop-while (unlike start "^;;; Commentary:") before-end)))
    (string-concatenate (map (lambda (line) (string-append (scrub line) "\n"))
                             (if (null? from-start) '() (cdr from-start))))))

;; lode's own procedures carry their documentation, so only a program adds to this.
(define documentation-files '())

(define (search-documentation-files name . files)
  "Return the entry for the symbol NAME in FILES, or in `documentation-files', or #f.
An entry starts with a form feed and a line that holds its name."
  (define heading (simple-format #f "~a~%" name))
  (define (entry-text entry)
    (and (string-prefix? heading entry)
         (string-trim-both entry #\newline (string-length heading))))
  (or-map (lambda (file)
            (and (file-exists? file)
                 (or-map entry-text (cdr (string-split (file-text file) #\page)))))
          (if (null? files) documentation-files files)))

(define (object-documentation object)
  "Return the documentation of OBJECT, or #f."
  (or (and (procedure? object) (procedure-documentation object))
      (object-property object 'documentation)
      (and (macro? object) (and=> (macro-transformer object) object-documentation))
      (and (procedure? object) (and=> (procedure-name object) search-documentation-files))))

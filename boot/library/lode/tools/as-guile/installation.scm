;;; What the stand-ins for Guile's programs share: their folder, and what they say of themselves.
(define-module (lode tools as-guile installation)
  #:use-module ((lode internal) #:select (%installation-prefix %lode-version))
  #:export (stand-in-file show-version))

(define (stand-in-file name)
  "Return the absolute name of NAME in the folder of the stand-ins."
  (in-vicinity (%installation-prefix) (string-append "lib/lode/guile/" name)))

(define (show-version program)
  "Print the version of PROGRAM. Build scripts take the first line apart, so it has Guile's form."
  (simple-format #t "~a (GNU Guile) ~a\nThis is lode ~a, standing in for Guile.\n"
                 program (version) (%lode-version)))

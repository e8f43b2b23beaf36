(use-modules (support check) (rnrs files) (srfi srfi-34)
             ((rnrs io ports) #:select (open-file-input-port)))

(define file (port-filename (mkstemp (in-vicinity (or (getenv "TMPDIR") "/tmp") "lode-XXXXXX"))))

(check (file-exists? file) #t)
(check (begin (delete-file file) (file-exists? file)) #f)
(check (guard (raised ((i/o-filename-error? raised) (i/o-error-filename raised))) (delete-file file))
       file)
(check (guard (raised (#t (i/o-file-does-not-exist-error? raised))) (open-file-input-port file)) #t)

(finish)

;;; %file-port-name-canonicalization.
(use-modules (support check))

(define (name-in style file)
  (with-fluids ((%file-port-name-canonicalization style))
    (call-with-port (open-file file "r") port-filename)))

(define real (canonicalize-path (%search-load-path "support/check.scm")))
(define roundabout (string-append (dirname real) "/../support/check.scm"))

(check (fluid-ref %file-port-name-canonicalization) #f)
(check (name-in #f roundabout) roundabout)
(check (name-in 'absolute roundabout) real)
(check (name-in 'relative roundabout) "support/check.scm")
(check (name-in 'relative "/dev/../dev/null") "/dev/../dev/null")

(define (name-along path file)
  (let ((usual %load-path))
    (dynamic-wind (lambda () (set! %load-path path))
                  (lambda () (name-in 'relative file))
                  (lambda () (set! %load-path usual)))))
(check (name-along '("" "/no such folder" "/") "/dev/null") "dev/null")
(check (name-along '("/dev/../dev/") "/dev/null") "null")

(finish)

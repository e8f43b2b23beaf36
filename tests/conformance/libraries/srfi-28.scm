(use-modules (support check) (srfi srfi-28))

(check (format "~a ~s~%~~" "a" "b") "a \"b\"\n~")
(check-error (format "~a") 'misc-error)
(check (cond-expand (srfi-28 #t) (else #f)) #t)

(finish)

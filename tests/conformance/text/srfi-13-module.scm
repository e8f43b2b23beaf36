;;; The procedures themselves are tested under text/.
(use-modules (support check) ((srfi srfi-13) #:prefix srfi:))

(check (eq? srfi:string-index string-index) #t)
(check (srfi:string-join (srfi:string-tokenize " a  b ") "-") "a-b")
(check-error (srfi:string-take "a" 2) 'out-of-range)

(finish)

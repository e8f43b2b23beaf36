(define-module (rnrs sorting)
  #:version (6)
  #:use-module (rnrs base errors)
  #:export (list-sort vector-sort vector-sort!))

(define (list-sort less? items)
  "Return a new list of ITEMS, ordered by LESS?.  Items of equal rank keep their order."
  (check-argument 'list-sort list? items "a list")
  (stable-sort items less?))

(define (vector-sort less? vector)
  "Like list-sort, for a vector."
  (check-argument 'vector-sort vector? vector "a vector")
  (stable-sort vector less?))

(define (vector-sort! less? vector)
  "Order the elements of VECTOR by LESS?, in place."
  (check-argument 'vector-sort! vector? vector "a vector")
  (stable-sort! vector less?)
  *unspecified*)

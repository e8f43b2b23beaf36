;;; SRFI 111: boxes.
(use-modules (support check) (srfi srfi-111))

(define cell (box 1))

(check (list (box? cell) (box? (list 1)) (unbox cell)) '(#t #f 1))
(set-box! cell "two")
(check (unbox cell) "two")
(check (string-suffix? " value: \"two\">" (object->string cell)) #t)
(check-error (unbox 1) 'wrong-type-arg)

(finish)

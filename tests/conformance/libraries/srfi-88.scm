(use-modules (support check) (srfi srfi-88))

(check (keyword->string size:) "size")
(check (string->keyword "size") #:size)
(check (call-with-input-string "(a: :)" read) (list #:a (string->symbol ":")))
(check-error (keyword->string 'size) 'wrong-type-arg)

(finish)

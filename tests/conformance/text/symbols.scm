(use-modules (support check))

(check (map symbol? (list 'a "a" #:a)) '(#t #f #f))
(check (eq? (string->symbol "λé") 'λé) #t)
(check (symbol->string 'λé) "λé")
(check (list (symbol #\a #\b) (list->symbol '(#\c)) (symbol-append 'a 'λ 'b)) '(ab c aλb))
(check ((symbol-prefix-proc 'my:) 'name) 'my:name)
(check (string-ci->symbol "aB") 'aB)
(check-error (symbol->string "a") 'wrong-type-arg)
(check-error (symbol-append 'a "b") 'wrong-type-arg)

(let ((fresh (make-symbol "a")))
  (check (list (symbol? fresh) (eq? fresh 'a) (symbol->string fresh)) '(#t #f "a"))
  (check (map symbol-interned? (list fresh 'a)) '(#f #t)))

(check (map keyword? (list #:a 'a ':a)) '(#t #f #f))
(check (eq? (symbol->keyword 'a) #:a) #t)
(check (keyword->symbol #:a) 'a)
(check (keyword-like-symbol->keyword ':a) #:a)
(check (list (kw-arg-ref '(#:a 1 #:b 2) #:b) (kw-arg-ref '(#:a 1) #:b)) '(2 #f))
(check-error (keyword->symbol 'a) 'wrong-type-arg)

(set-symbol-property! 'apple 'colour 'red)
(set-symbol-property! 'apple 'colour 'green)
(check (list (symbol-property 'apple 'colour) (symbol-property 'pear 'colour)) '(green #f))
(symbol-property-remove! 'apple 'colour)
(check (symbol-pref 'apple) '())

(finish)

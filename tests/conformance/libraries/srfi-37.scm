(use-modules (support check) (srfi srfi-37))

(define (note option name argument seen) (cons (list name argument) seen))
(define options
  (list (option '(#\a "all") #f #f note) (option '(#\r "required") #t #f note)
        (option '(#\o "optional") #f #t note)))
(define (parse . arguments)
  (reverse (args-fold arguments options
                      (lambda (option name argument seen) (cons (option-names option) seen))
                      cons '())))

(check (parse "-ar" "x" "-ry" "file") '((#\a #f) (#\r "x") (#\r "y") "file"))
(check (parse "--all" "--required=a=b" "--required=") '(("all" #f) ("required" "a=b") ("required" "")))
(check (parse "--optional" "x" "-oy" "-o" "z" "-o") '(("optional" #f) "x" (#\o "y") (#\o "z") (#\o #f)))
(check (parse "-xa" "--other=1") '((#\x) (#\a #f) ("other=1")))
(check (parse "-" "" "--" "-a" "--") '("-" "" "-a" "--"))
(check-values (args-fold '("a" "b") '() #f (lambda (text count all) (values (+ count 1) (cons text all)))
                         0 '())
              2 '("b" "a"))
(check-error (parse "-r") 'misc-error)
(check-error (parse "--required" "x") 'misc-error)
(check-error (parse "--all=1") 'misc-error)
(check-error (option '(all) #f #f note) 'wrong-type-arg)
(check (args-fold '("--long") (list (option '(#f "long") #f #f (lambda (option name . _) name))) #f #f 0)
       "long")

(finish)

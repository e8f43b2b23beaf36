;;; Where a foreign library is sought, and what a failure says.
(use-modules (support check) (support native) (system foreign) (system foreign-library))

(chdir (mkdtemp (string-copy "library-XXXXXX")))
(build "lib/plain.so" "plain.c")
(define (copy-to file)
  (write-file file "")
  (copy-file "lib/plain.so" file))
(define (counter library)
  (car (parse-c-struct (foreign-library-pointer library "counter") (list int))))
(define (says? words thunk) (number? (string-contains (message-of thunk) words)))

(define plain (dynamic-link "lib/plain"))
(check (map dynamic-object? (list plain (dynamic-link) "lib/plain")) '(#t #t #f))
(check (object->string plain) "#<foreign-library lib/plain.so>")
(dynamic-call "count" plain)
(dynamic-call (dynamic-func "count" plain) plain)
(dynamic-unlink plain)
(check (counter plain) 2)
(check (dynamic-pointer "counter" plain) (foreign-library-pointer "lib/plain.so" "counter"))

(check (counter (load-foreign-library "plain" #:search-path '("none" "lib"))) 2)
(check (parameterize ((guile-extensions-path '("lib"))) (counter "plain")) 2)
(check (parameterize ((guile-system-extensions-path '("lib"))) (counter "plain")) 2)
(parameterize ((guile-extensions-path '("lib")))
  (load-extension "plain" "count"))
(check (counter plain) 3)

(copy-to "built/.libs/other.so")
(parameterize ((ltdl-library-path '("built")))
  (check (counter "other") 0)
  (check-error (load-foreign-library "other" #:search-ltdl-library-path? #f) 'misc-error))
(copy-to "lib/odd.plugin")
(check (counter (load-foreign-library "lib/odd" #:extensions '(".so" ".plugin"))) 0)

(check (foreign-library? (load-foreign-library "libm.so.6")) #t)
(check-error (load-foreign-library "libm.so.6" #:search-system-paths? #f) 'misc-error)
(check ((foreign-library-function #f "cbrt" #:return-type double #:arg-types (list double)) 8) 2.0)

(check-error (dynamic-func "count_pointer" (dynamic-link)) 'misc-error)
(load-foreign-library "lib/plain" #:global? #t)
(check (dynamic-func "count_pointer" (dynamic-link)) (dynamic-func "count_pointer" plain))

(build "lib/unlinkable.so" "unlinkable.c")
(check-error (load-foreign-library "lib/unlinkable" #:lazy? #f) 'misc-error)
(check (foreign-library? (load-foreign-library "lib/unlinkable")) #t)

(write-file "lib/text.so" "no object")
(check (says? "lib/text.so" (lambda () (dynamic-link "lib/text"))) #t)
(check (says? "lib/none.so does not exist" (lambda () (dynamic-link "lib/none"))) #t)
(check (says? "a~b/none.so does not exist"
              (lambda () (load-foreign-library "none" #:search-path '("a~b"))))
       #t)
(check (says? "undefined symbol: nothing" (lambda () (dynamic-func "nothing" plain))) #t)
(check-error (dynamic-func "count\0er" plain) 'misc-error)
(check-error (dynamic-unlink "lib/plain") 'wrong-type-arg)

(finish)

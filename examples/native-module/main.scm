;;; Compiles checksum.c into a temporary folder, and imports it like any other module.
(use-modules (lode file-search) (rnrs bytevectors))

(define folder (mkdtemp (string-append (or (getenv "TMPDIR") "/tmp") "/native-XXXXXX")))
(define object (string-append folder "/tools/checksum.so"))

(mkdir (dirname object))
(unless (zero? (system* "cc" "-shared" "-fPIC" "-I" (absolute-file-name '(lode "include"))
                        (string-append (dirname (current-filename)) "/checksum.c") "-o" object))
  (error "cc could not compile checksum.c"))

(set! %load-path (cons folder %load-path))
(use-modules (tools checksum))

(delete-file object)
(for-each rmdir (list (dirname object) folder))

(define (show checksum)
  (display (number->string checksum 16))
  (newline))

(show (adler-32 (string->utf8 "two parts")))
(show (adler-32 (string->utf8 "parts") (adler-32 (string->utf8 "two "))))
(catch 'wrong-type-arg
  (lambda () (adler-32 "text"))
  (lambda (key . arguments) (print-exception (current-output-port) #f key arguments)))

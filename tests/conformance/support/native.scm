;;; Builds the shared objects that the tests of native code load.
(define-module (support native)
  #:use-module (lode file-search)
  #:export (build message-of write-file))

(define sources (string-append (dirname (dirname (current-filename))) "/native/sources/"))

(define (make-folders folder)
  (unless (file-exists? folder)
    (make-folders (dirname folder))
    (mkdir folder)))

(define (build object source . options)
  "Compile SOURCE into the shared OBJECT.  With no unwind tables, no C++ exception could cross it."
  (make-folders (dirname object))
  (unless (zero? (apply system* "cc" "-shared" "-fPIC" "-fno-asynchronous-unwind-tables"
                        "-I" (absolute-file-name '(lode "include"))
                        (string-append sources source) "-o" object options))
    (error "cannot compile" source)))

(define (write-file file text)
  (make-folders (dirname file))
  (call-with-output-file file (lambda (port) (display text port))))

(define (message-of thunk)
  "Return the message of the error that THUNK raises."
  (catch #t
    (lambda () (thunk) "no error")
    (lambda (key . arguments)
      (call-with-output-string (lambda (port) (print-exception port #f key arguments))))))

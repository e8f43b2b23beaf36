(define-module (scheme file)
  #:re-export (call-with-input-file call-with-output-file delete-file file-exists? open-input-file
               open-output-file with-input-from-file with-output-to-file)
  #:export (open-binary-input-file open-binary-output-file))

(define (open-binary-input-file file)
  "Return a port that reads the bytes of FILE."
  (open-file file "rb"))

(define (open-binary-output-file file)
  "Return a port that writes bytes to FILE, which it creates or empties."
  (open-file file "wb"))

;;; Printing in R7RS's notation: |two words|, #u8(1 2) and datum labels.
(define-module (scheme write)
  #:use-module ((lode internal) #:select (%print))
  #:export (write-shared write-simple)
  #:replace (display write))

(define* (display object #:optional (port (current-output-port)))
  "Print OBJECT for people to read: strings, characters and symbols appear bare."
  (%print object port 'display))

(define* (write object #:optional (port (current-output-port)))
  "Print OBJECT so that read gives it back, with datum labels only for cycles."
  (%print object port 'write))

(define* (write-shared object #:optional (port (current-output-port)))
  "Like write, with a datum label for each pair or vector that appears twice."
  (%print object port 'write-shared))

(define* (write-simple object #:optional (port (current-output-port)))
  "Like write, with no datum labels."
  (%print object port 'write-simple))

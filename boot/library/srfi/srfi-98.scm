;;; SRFI 98: environment variables.
(define-module (srfi srfi-98)
  #:export (get-environment-variable get-environment-variables))

(cond-expand-provide (current-module) '(srfi-98))

(define (get-environment-variable name)
  "Return the value of the environment variable NAME, or #f."
  (getenv name))

(define (get-environment-variables)
  "Return an alist of the names and values of the environment's variables."
  (map (lambda (entry)
         (let ((equals (string-index entry #\=)))
           (if equals
               (cons (substring entry 0 equals) (substring entry (+ equals 1)))
               (cons entry ""))))
       (environ)))

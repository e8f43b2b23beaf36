;;; Colour, for terminals that want it.
(define-module (lode report style)
  #:export (painter))

(define codes '((place . "1") (error . "1;31") (hint . "36") (margin . "2")))

(define (wants-colour? port)
  (and (isatty? port)
       (string-null? (or (getenv "NO_COLOR") ""))
       (not (equal? (getenv "TERM") "dumb"))))

(define (painter port)
  "Return a procedure (paint role text) that gives TEXT as it should be sent to PORT."
  (if (wants-colour? port)
      (lambda (role text)
        (let ((escape (string #\esc #\[)))
          (string-append escape (assq-ref codes role) "m" text escape "0m")))
      (lambda (role text) text)))

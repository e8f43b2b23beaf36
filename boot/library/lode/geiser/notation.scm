;;; Data as Emacs reads it.  Its strings have other escapes than Scheme's.
(define-module (lode geiser notation)
  #:use-module (ice-9 match)
  #:export (emacs-text))

;; Only printable ASCII is sent, so that neither a locale nor a terminal changes the text, and no
;; line of it looks like a prompt.
(define (write-string-for-emacs text port)
  (define (escape letter digits char)
    (simple-format port "\\~a~a" letter
                   (string-pad (number->string (char->integer char) 16) digits #\0)))
  (write-char #\" port)
  (string-for-each (lambda (char)
                     (cond ((memv char '(#\" #\\)) (write-char #\\ port) (write-char char port))
                           ((char=? char #\newline) (display "\\n" port))
                           ((char<=? #\space char #\~) (write-char char port))
                           ((char<=? char #\xffff) (escape "u" 4 char))
                           (else (escape "U" 8 char))))
                   text)
  (write-char #\" port))

(define (write-for-emacs datum port)
  (match datum
    ((? string?) (write-string-for-emacs datum port))
    ((first . rest)
     (display "(" port)
     (write-for-emacs first port)
     (let others ((rest rest))
       (match rest
         (() (display ")" port))
         ((next . rest) (display " " port) (write-for-emacs next port) (others rest))
         (last (display " . " port) (write-for-emacs last port) (display ")" port)))))
    (_ (write datum port))))

(define (emacs-text datum)
  "Return the text of DATUM for Emacs to read."
  (call-with-output-string (lambda (port) (write-for-emacs datum port))))

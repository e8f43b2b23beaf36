(use-modules (support check) (support scratch) (rnrs io ports))

(enter-scratch-folder)
(define-syntax-rule (raised expression)
  (with-exception-handler identity (lambda () expression) #:unwind? #t))

(define utf-8 (make-transcoder (utf-8-codec)))
(define (strict codec) (make-transcoder codec (eol-style none) (error-handling-mode raise)))

(check (transcoder-error-handling-mode utf-8) 'replace)
(check (map buffer-mode? (list (buffer-mode line) 'other)) '(#t #f))
(check (string->bytevector "λ" utf-8) #vu8(206 187))
(check (bytevector->string #vu8(206 187 255) utf-8) "λ\ufffd")
(check (get-line (transcoded-port (open-bytevector-input-port #vu8(206 187 10 97)) utf-8)) "λ")
(check (i/o-decoding-error?
        (raised (get-char (transcoded-port (open-bytevector-input-port #vu8(255))
                                           (strict (utf-8-codec))))))
       #t)
(call-with-values open-bytevector-output-port
  (lambda (bytes take)
    (let ((port (transcoded-port bytes (strict (latin-1-codec)))))
      (put-string port "abé" 1)
      (flush-output-port port)
      (check (take) #vu8(98 233))
      (check (i/o-encoding-error-char (raised (put-char port #\λ))) #\λ))))

(let ((port (open-bytevector-input-port #vu8(1 2))))
  (check (list (binary-port? port) (port-transcoder port)) '(#t #f))
  (check (list (port-has-port-position? port) (port-has-set-port-position!? port)) '(#t #t))
  (set-port-position! port 1)
  (check (get-u8 port) 2)
  (check (list (port-position port) (port-eof? port)) '(2 #t)))
(check (binary-port? (open-string-input-port "")) #f)
(check (get-datum (open-string-input-port "(a \"b\") c")) '(a "b"))
(check (call-with-string-output-port (lambda (port) (put-datum port '("a")))) "(\"a\")")
(check (call-with-bytevector-output-port (lambda (port) (put-u8 port 7))) #vu8(7))
(call-with-values open-string-output-port
  (lambda (port take)
    (put-string port "λ")
    (check (take) "λ")
    (check (take) "")))

(let* ((pieces '())
       (port (make-custom-textual-output-port
              "sink"
              (lambda (text start count)
                (set! pieces (cons (substring text start (+ start count)) pieces))
                count)
              #f #f #f)))
  (put-string port "aλ")
  (flush-output-port port)
  (check (string-concatenate-reverse pieces) "aλ"))

(define (store options text)
  (call-with-port (open-file-output-port "file" options (buffer-mode block) utf-8)
    (lambda (port) (put-string port text)))
  (call-with-port (open-file-input-port "file") get-bytevector-all))

(check (i/o-file-does-not-exist-error? (raised (store (file-options no-create) ""))) #t)
(check (store (file-options) "abc") #vu8(97 98 99))
(check (i/o-file-already-exists-error? (raised (store (file-options) ""))) #t)
(check (store (file-options no-fail no-truncate) "λ") #vu8(206 187 99))
(check (store (file-options no-fail) "a") #vu8(97))
(check (i/o-error-filename (raised (open-file-input-port "none"))) "none")
(check (i/o-error? (make-i/o-file-is-read-only-error "file")) #t)
(check (i/o-write-error?
        (raised (put-string (open-file-output-port "/dev/full" (file-options no-create) 'none)
                            "text")))
       #t)

;; A failed conversion is a condition, and has Guile's key too.
(let ((strict (make-transcoder "ASCII" 'none 'raise)))
  (check-error (string->bytevector "é" strict) 'encoding-error)
  (check-error (bytevector->string #vu8(233) strict) 'decoding-error))

(finish)

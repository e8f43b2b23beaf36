;;; R6RS's transcoders and the names of its options, which (rnrs io ports) exports.
(define-module (rnrs io ports transcoders)
  #:use-module ((lode internal) #:select (define-record-type))
  #:use-module (rnrs base errors)
  #:use-module (rnrs enums)
  #:export (latin-1-codec utf-8-codec utf-16-codec make-transcoder native-transcoder
            transcoder-codec transcoder-eol-style transcoder-error-handling-mode native-eol-style
            eol-style error-handling-mode buffer-mode buffer-mode? file-options line-end))

(define (latin-1-codec) "Return the codec for ISO 8859-1." "ISO-8859-1")
(define (utf-8-codec) "Return the codec for UTF-8." "UTF-8")
(define (utf-16-codec) "Return the codec for UTF-16." "UTF-16")

(define (native-eol-style)
  "Return the style of line ends that leaves them as they are."
  'none)

(define (line-end style)
  "Return the text that ends a line in STYLE, or #f if that is no style."
  (case style
    ((lf none) "\n")
    ((cr) "\r")
    ((crlf) "\r\n")
    ((nel) "\u0085")
    ((crnel) "\r\u0085")
    ((ls) "\u2028")
    (else #f)))

(define-record-type <transcoder>
  (transcoder codec eol-style error-handling-mode)
  transcoder?
  (codec transcoder-codec)
  (eol-style transcoder-eol-style)
  (error-handling-mode transcoder-error-handling-mode))

(define* (make-transcoder codec #:optional (eol-style (native-eol-style)) (handling-mode 'replace))
  "Return a transcoder for CODEC.  HANDLING-MODE is raise, replace or ignore."
  (check-argument 'make-transcoder string? codec "a codec")
  (check-argument 'make-transcoder line-end eol-style "a style of line ends")
  (unless (memq handling-mode '(raise replace ignore))
    (assertion-violation 'make-transcoder "not an error handling mode" handling-mode))
  (transcoder codec eol-style handling-mode))

(define (native-transcoder)
  "Return a transcoder for the default encoding of ports."
  (make-transcoder (or (fluid-ref %default-port-encoding) (latin-1-codec))))

(define (buffer-mode? object)
  "Return true if OBJECT is one of the symbols none, line and block."
  (and (memq object '(none line block)) #t))

;; (keyword name) is the symbol NAME, which is checked when it is expanded.
(define-syntax-rule (define-choice keyword choices)
  (define-syntax keyword
    (lambda (form)
      (syntax-case form ()
        ((_ name)
         (if (memq (syntax->datum #'name) 'choices)
             #''name
             (syntax-violation 'keyword "not one of the choices" form #'name)))))))

(define-choice eol-style (lf cr crlf nel crnel ls none))
(define-choice error-handling-mode (raise replace ignore))
(define-choice buffer-mode (none line block))

(define-enumeration file-option (no-create no-fail no-truncate) file-options)

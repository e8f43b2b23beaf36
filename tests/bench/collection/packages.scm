;;; Packages, their sources, and checksums that are decoded when their macro is expanded.
(define-module (collection packages)
  #:use-module (collection records)
  #:use-module (rnrs bytevectors)
  #:export (checksum))

(define-named-record <origin> origin
  (uri origin-uri required #f)
  (sum origin-sum required #f)
  (patches origin-patches delayed '()))

(define-named-record <package> package
  (name package-name required #f)
  (version package-version required #f)
  (source package-source required #f)
  (arguments package-arguments delayed '())
  (inputs package-inputs delayed '())
  (outputs package-outputs plain '("out"))
  (description package-description required #f)
  (line package-line place #f))

(define digit-values
  (let ((table (make-hash-table)))
    (for-each (lambda (digit value) (hashv-set! table digit value)) (string->list "0123456789abcdef") (iota 16))
    table))

(define (decode text)
  (define (digit index) (hashv-ref digit-values (string-ref text index)))
  (u8-list->bytevector
   (map (lambda (i) (+ (* 16 (digit (* 2 i))) (digit (+ (* 2 i) 1)))) (iota (/ (string-length text) 2)))))

(define-syntax checksum
  (lambda (form)
    (syntax-case form ()
      ((_ text) (datum->syntax form (decode (syntax->datum #'text)))))))

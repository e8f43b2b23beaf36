;;; Scheme as a language of (system base language).  It is the one that lode runs, so it has no
;;; compilers.
(define-module (language scheme spec)
  #:use-module (system base language)
  #:export (scheme))

(define-language scheme
  #:title "Scheme"
  #:reader (lambda (port environment) ((or (fluid-ref current-reader) read-syntax) port))
  #:evaluator (lambda (form environment) (primitive-eval form))
  #:printer write)

;;; R6RS's characters and strings, with Unicode's properties and its full case mappings.
(define-module (rnrs unicode)
  #:version (6)
  #:use-module ((lode internal) #:select (%string-titlecase-fully))
  #:use-module (scheme char)
  #:re-export (char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
               char-foldcase char-general-category char-lower-case? char-numeric? char-titlecase
               char-upcase char-upper-case? char-whitespace? string-ci<=? string-ci<? string-ci=?
               string-ci>=? string-ci>? string-downcase string-foldcase string-normalize-nfc
               string-normalize-nfd string-normalize-nfkc string-normalize-nfkd
               (%string-titlecase-fully . string-titlecase) string-upcase)
  #:export (char-title-case?))

(define (char-title-case? character)
  "Return #t if CHARACTER is a letter in title case."
  (eq? (char-general-category character) 'Lt))

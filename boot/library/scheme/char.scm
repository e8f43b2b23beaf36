;;; R7RS's characters.  The report asks for Unicode's properties and its full case mappings, where
;;; the core has SRFI 14's sets and maps one character to one.
(define-module (scheme char)
  #:use-module ((lode internal)
                #:select (%char-foldcase %digit-value %string-downcase-fully %string-foldcase
                          %string-upcase-fully %unicode-alphabetic? %unicode-lowercase?
                          %unicode-uppercase? %unicode-white-space?))
  #:re-export (char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase char-numeric?
               char-upcase
               (%char-foldcase . char-foldcase)
               (%digit-value . digit-value)
               (%string-foldcase . string-foldcase))
  #:re-export-and-replace ((%unicode-alphabetic? . char-alphabetic?)
                           (%unicode-lowercase? . char-lower-case?)
                           (%unicode-uppercase? . char-upper-case?)
                           (%unicode-white-space? . char-whitespace?)
                           (%string-downcase-fully . string-downcase)
                           (%string-upcase-fully . string-upcase))
  #:replace (string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>?))

(define-syntax-rule (define-folding name compare documentation)
  (define (name . strings)
    documentation
    (apply compare (map %string-foldcase strings))))

(define-folding string-ci=? string=? "Like string=?, after string-foldcase.")
(define-folding string-ci<? string<? "Like string<?, after string-foldcase.")
(define-folding string-ci>? string>? "Like string>?, after string-foldcase.")
(define-folding string-ci<=? string<=? "Like string<=?, after string-foldcase.")
(define-folding string-ci>=? string>=? "Like string>=?, after string-foldcase.")

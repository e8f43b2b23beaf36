;;; R7RS 6.6: characters.
(install-r7rs!)
(define-module (r7rs characters)
  #:pure
  #:use-module (scheme base)
  #:use-module (scheme char)
  #:use-module (support check))

(check (map char->integer '(#\alarm #\backspace #\delete #\escape #\newline #\null #\return #\space
                            #\tab #\x #\x3bb #\( #\λ))
       '(7 8 127 27 10 0 13 32 9 120 955 40 955))
(check (char->integer (integer->char #x10ffff)) #x10ffff)
(check-error (integer->char #xd800) 'out-of-range)
(check (list (char? #\a) (char? "a") (char=? #\a #\a #\a) (char<? #\a #\b #\b) (char<=? #\a #\b #\b)
             (char>? #\c #\b #\a) (char>=? #\a #\b))
       '(#t #f #t #f #t #t #f))
(check (list (char-ci=? #\a #\A #\a) (char-ci<? #\a #\B) (char-ci>? #\Z #\a) (char-ci<=? #\Λ #\λ)
             (char-ci>=? #\a #\B))
       '(#t #t #t #t #f))

;; #\x2160 and #\x2170 are Roman numerals, and #\x85 is NEXT LINE.
(check (map char-alphabetic? '(#\a #\λ #\中 #\x2160 #\1 #\space)) '(#t #t #t #t #f #f))
(check (map char-numeric? '(#\1 #\x664 #\a #\½)) '(#t #t #f #f))
(check (map char-whitespace? '(#\space #\tab #\x85 #\xa0 #\x1680 #\_)) '(#t #t #t #t #t #f))
(check (map char-upper-case? '(#\A #\Λ #\x2160 #\a #\1)) '(#t #t #t #f #f))
(check (map char-lower-case? '(#\a #\ß #\x2170 #\A #\1)) '(#t #t #t #f #f))
(check (map digit-value '(#\3 #\x664 #\xae6 #\a #\xea6)) '(3 4 0 #f #f))
(check (map char-upcase '(#\a #\λ #\ß #\1)) '(#\A #\Λ #\ß #\1))
(check (map char-downcase '(#\A #\Σ #\1)) '(#\a #\σ #\1))
(check (map char-foldcase '(#\A #\Σ #\ς)) '(#\a #\σ #\σ))
(check-error (char-alphabetic? "a") 'wrong-type-arg)

(finish)

(use-modules (support check) (ice-9 unicode))

(for-each (lambda (character name)
            (check (char->formal-name character) name)
            (check (formal-name->char name) character)
            (check (formal-name->char (string-downcase name)) character))
          '(#\a #\λ #\x1f350 #\xac00)
          '("LATIN SMALL LETTER A" "GREEK SMALL LETTER LAMDA" "PEAR" "HANGUL SYLLABLE GA"))
(check (map char->formal-name '(#\nul #\x10ffff)) '(#f #f))
(check (map formal-name->char (list "" "NO SUCH CHARACTER" "PEAR\x00" "é" (make-string 1000 #\A)))
       '(#f #f #f #f #f))

(finish)

(use-modules (support check) (srfi srfi-14))

(define set string->char-set)
(define members char-set->string)

(check (members (char-set #\c #\a #\λ #\a)) "acλ")
(check (char-set->list (list->char-set '(#\b) (set "a"))) '(#\a #\b))
(check (members (ucs-range->char-set 97 100 #f (set "z"))) "abcz")
(check (char-set-size (ucs-range->char-set #xd700 #xe100)) 512)
(check (map (lambda (x) (members (->char-set x))) (list "ba" #\a (set "c"))) '("ab" "a" "c"))
(check (object->string (set "abce")) "#<charset {#\\a..#\\c #\\e}>")
(check-error (char-set "a") 'wrong-type-arg)
(check-error (ucs-range->char-set 5 3) 'out-of-range)
(check-error (ucs-range->char-set 0 #x110005 #t) 'out-of-range)

(check (list (char-set= (set "ab") (set "ba")) (char-set= (set "ab") (set "a")) (char-set=))
       '(#t #f #t))
(check (list (char-set<= (set "a") (set "ab") char-set:letter) (char-set<= (set "ab") (set "a")))
       '(#t #f))
(check (char-set-hash (set "abc") 100) (char-set-hash (ucs-range->char-set 97 100) 100))

(check (map (lambda (operation) (members (operation (set "abcλ") (set "bcd") (set "cλ"))))
            (list char-set-union char-set-intersection char-set-difference char-set-xor
                  char-set-union! char-set-intersection! char-set-difference! char-set-xor!))
       '("abcdλ" "c" "a" "acd" "abcdλ" "c" "a" "acd"))
(check (members (char-set-delete (char-set-adjoin (set "ab") #\λ) #\a)) "bλ")
(check (let ((original (set "a"))) (char-set-adjoin! (char-set-copy original) #\b) (members original))
       "a")
(check (let ((original (set "a"))) (char-set-adjoin! original #\b) (members original)) "ab")
(check (char-set= (char-set-complement char-set:empty) char-set:full) #t)
(check (char-set-size (char-set-complement (set "aλ"))) (- #x110000 2048 2))

(check (char-set-fold cons '() (set "aλ")) '(#\λ #\a))
(check-output (char-set-for-each display (set "ba")) "ab")
(check (members (char-set-map char-upcase (set "aAb"))) "AB")
(check (members (char-set-filter char-numeric? (set "a1") (set "z"))) "1z")
(check (members (char-set-unfold null? car cdr '(#\b #\a))) "ab")
(check (char-set-count char-numeric? (set "a12")) 2)
(check (char-set-any char->integer (set "ba")) 97)
(check (list (char-set-every char-numeric? (set "12")) (char-set-every char-numeric? (set "1a")))
       '(#t #f))
(check (let ((letters (set "acλ")))
         (let loop ((cursor (char-set-cursor letters)) (seen '()))
           (if (end-of-char-set? cursor)
               seen
               (let ((char (char-set-ref letters cursor)))
                 (loop (char-set-cursor-next letters cursor) (cons char seen))))))
       '(#\λ #\c #\a))
(check-error (char-set-ref (set "") (char-set-cursor (set ""))) 'misc-error)

(check (map (lambda (standard) (char-set-size (char-set-intersection standard char-set:ascii)))
            (list char-set:lower-case char-set:upper-case char-set:title-case char-set:letter
                  char-set:digit char-set:letter+digit char-set:graphic char-set:printing
                  char-set:whitespace char-set:iso-control char-set:punctuation char-set:symbol
                  char-set:hex-digit char-set:blank))
       '(26 26 0 52 10 62 94 100 6 33 23 9 22 2))
;; A standard set has the same members when its ranges are listed.
(for-each (lambda (standard char)
            (check (char-set-contains? standard char) #t)
            (check (char-set-contains? (char-set-copy standard) char) #t)
            (check (char-set-contains? (char-set-complement standard) char) #f))
          (list char-set:letter char-set:whitespace char-set:graphic char-set:digit)
          '(#\x20000 #\x3000 #\xe0100 #\x1d7ce))

(finish)

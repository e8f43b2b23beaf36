(use-modules (support check))

(define (changed text change!)
  (let ((copy (string-copy text)))
    (change! copy)
    copy))

(check (changed "abc" (lambda (s) (string-set! s 1 #\λ))) "aλc")
(check (changed "aλc" (lambda (s) (string-set! s 1 #\b))) "abc")
(check (changed "abcd" (lambda (s) (string-fill! s #\λ 1 3))) "aλλd")
(check (changed "abcd" (lambda (s) (substring-fill! s 0 2 #\-))) "--cd")
(check (changed "abcd" (lambda (s) (string-copy! s 1 "xλz" 1))) "aλzd")
(check (changed "abcde" (lambda (s) (string-copy! s 1 s 0 4))) "aabcd")
(check (changed "abcde" (lambda (s) (string-copy! s 0 s 1))) "bcdee")
(check (changed "abcd" (lambda (s) (substring-move! "xyz" 0 2 s 2))) "abxy")
(check (changed "....." (lambda (s) (string-xcopy! s 0 "ab" 1 4))) "bab..")
(check (changed "abcd" (lambda (s) (string-reverse! s 1))) "adcb")
(check (changed "abÿ" string-upcase!) "ABŸ")
(check (changed "ABC" (lambda (s) (string-downcase! s 1))) "Abc")
(check (changed "one two" string-capitalize!) "One Two")
(check (changed "abc" (lambda (s) (string-map! char-upcase s 0 2))) "ABc")
(check-error (string-copy! (make-string 2) 1 "ab") 'out-of-range)
(check-error (string-set! (make-string 2) 2 #\a) 'out-of-range)
(check-error (string-set! (symbol->string 'name) 0 #\a) 'misc-error)
(check-error (string-fill! (substring/read-only (string-copy "abc") 1) #\a) 'misc-error)

;; A substring is a copy, but a shared one is not, even when a wide character arrives.
(check (changed "abc" (lambda (s) (string-set! (substring s 1) 0 #\x))) "abc")
(check (changed "abc" (lambda (s) (string-set! (substring/shared s 1) 0 #\λ))) "aλc")
(check (let* ((whole (string-copy "abcd"))
              (part (substring/shared (substring/shared whole 1) 1)))
         (string-set! whole 2 #\λ)
         part)
       "λd")
(check (let ((parts (map (lambda (i) (substring/shared (make-string 500 #\a) 498)) (iota 50))))
         (gc)
         (for-each (lambda (i) (make-string 500 #\λ)) (iota 200))
         (string-concatenate parts))
       (make-string 100 #\a))

;; A string that once held a wide character is the same as one that never did.
(let ((once-wide (changed "aλc" (lambda (s) (string-set! s 1 #\é)))))
  (check (string=? once-wide "aéc") #t)
  (check (string-hash once-wide) (string-hash "aéc"))
  (check (string->symbol once-wide) 'aéc)
  (check (string-contains "xaéc" once-wide) 1))

;;; A long substring is copied only when it or its source is changed, which no program can tell

(define changes
  (list (lambda (s) (string-set! s 300 #\x))
        (lambda (s) (string-set! s 300 #\λ))
        (lambda (s) (string-fill! s #\x))
        (lambda (s) (string-copy! s 1 s 0 400))
        (lambda (s) (string-set! (substring/shared s 200) 0 #\x))
        string-upcase!
        string-reverse!))

(for-each
 (lambda (unit)
   (for-each
    (lambda (change!)
      (for-each
       (lambda (which)
         (let* ((whole (xsubstring unit 0 1000))
                (part (substring whole 100))
                (strings (list whole part (string-drop-right part 100) (string-drop part 7)))
                (copies (map string-copy strings)))
           (change! (list-ref strings which))
           (change! (list-ref copies which))
           (check (equal? strings copies) #t)))
       '(0 1 2)))
    changes))
 '("abc" "αβc"))

(let* ((whole (make-string 1000 #\a))
       (alias (substring/shared whole 1))
       (parts (list (substring whole 2) (substring alias 1))))
  (string-set! alias 500 #\x)
  (check (map (lambda (s) (string-index s #\x)) (cons whole parts)) '(501 #f #f)))

(let ((part (substring (substring/read-only (make-string 1000 #\a) 0) 1)))
  (string-set! part 0 #\x)
  (check (string-take part 2) "xa"))

(let ((rests (map (lambda (n) (substring (substring (make-string 9000 #\a) 1000) n)) (iota 50))))
  (do ((n 0 (+ n 1))) ((= n 3))
    (gc)
    (map (lambda (n) (make-string 9000 #\b)) (iota 50)))
  (check (and-map (lambda (rest) (string-every #\a rest)) rests) #t))

(let* ((part (substring (string-append "λ" (make-string 500 #\a)) 1))
       (same (make-string 500 #\a)))
  (check (list (equal? part same) (= (hash part 9973) (hash same 9973))
               (= (string-hash part) (string-hash same))
               (eq? (string->symbol part) (string->symbol same)))
         '(#t #t #t #t)))

(finish)

(use-modules (support check) (ice-9 string-fun))

(define splitters
  (list split-after-char split-before-char split-discarding-char
        split-after-char-last split-before-char-last split-discarding-char-last))
(check (map (lambda (split) (split #\: "a:b:c" list)) splitters)
       '(("a:" "b:c") ("a" ":b:c") ("a" "b:c") ("a:b:" "c") ("a:b" ":c") ("a:b" "c")))
(check (map (lambda (split) (split #\: "a" list)) splitters)
       '(("a" "") ("a" "") ("a" "") ("" "a") ("" "a") ("a" "")))
(check (map (lambda (split) (split char-numeric? "a1b" list))
            (list split-after-predicate split-before-predicate split-discarding-predicate))
       '(("a1" "b") ("a" "1b") ("a" "b")))
(check (map (lambda (separate) (separate #\: "a::b:" list))
            (list separate-fields-after-char separate-fields-before-char
                  separate-fields-discarding-char))
       '(("a:" ":" "b:" "") ("a" ":" ":b" ":") ("a" "" "b" "")))

(check (list (string-prefix=? "a" "ab") (string-prefix=? "abc" "ab")) '(#t #f))
(check ((string-prefix-predicate string-ci=?) "A" "ab") #t)
(check (map (lambda (strip) (strip " a "))
            (list sans-leading-whitespace sans-trailing-whitespace sans-surrounding-whitespace))
       '("a " " a" "a"))
(check (map sans-final-newline '("a\n\n" "a" "")) '("a\n" "a" ""))
(check (map has-trailing-newline? '("a\n" "")) '(#t #f))

(check (string-replace-substring "a ring of strings" "ring" "λ") "a λ of stλs")
(check (string-replace-substring "aaa" "aa" "b") "ba")
(check-error (string-replace-substring 'a "a" "b") 'wrong-type-arg)

(finish)

(use-modules (support check))

(check (parse-path "a:b") '("a" "b"))
(check (parse-path "a:b" '("z")) '("a" "b" "z"))
(check (parse-path #f) '())
(check (parse-path #f '("z")) '("z"))
(check (parse-path "") '(""))
(check (parse-path ":a::é:") '("" "a" "" "é" ""))
(check (parse-path "a:...:b") '("a" "..." "b"))
(check-error (parse-path 'a) 'wrong-type-arg)

(check (parse-path-with-ellipsis "a:...:z" '("m" "n")) '("a" "m" "n" "z"))
(check (parse-path-with-ellipsis "a:b" '("m")) '("a" "b" "m"))
(check (parse-path-with-ellipsis "..." '("m")) '("m"))
(check (parse-path-with-ellipsis "...:a:..." '("m")) '("m" "a" "..."))
(check (parse-path-with-ellipsis #f '("m")) '("m"))

(finish)

(use-modules (support check))

(check (crypt "a" "ab") "abxxB7HlIeckU")
(check (string-take (crypt "secret" "$6$abc") 20) "$6$abc$IdWKNKTJEb8Lx")
(check-error (crypt 'secret "ab") 'wrong-type-arg)
(check-error (crypt "se\x00cret" "ab") 'misc-error)

(finish)

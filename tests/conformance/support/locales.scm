;;; A made-up locale in Latin-1, so that tests need none of the system's.  Its language is Turkish,
;;; for the rules of case.
(define-module (support locales)
  #:use-module (support scratch)
  #:export (install-test-locale))

(define (code-name code)
  (string-append "<U" (string-pad (string-upcase (number->string code 16)) 4 #\0) ">"))

(define (lines . texts) (string-join texts "\n" 'suffix))

(define character-map
  (lines "<code_set_name> ISO-8859-1" "<escape_char> /" "CHARMAP"
         (string-join (map (lambda (code)
                             (string-append (code-name code) " /x"
                                            (string-pad (number->string code 16) 2 #\0)))
                           (iota 256))
                      "\n")
         "END CHARMAP"))

(define (names prefix count)
  (string-join (map (lambda (number) (simple-format #f "\"~a~a\"" prefix number)) (iota count 1))
               ";"))

(define definition
  (lines "LC_COLLATE" "order_start forward"
         (string-join (map (compose code-name char->integer) (string->list "aAäbBzZ")) "\n")
         "UNDEFINED" "order_end" "END LC_COLLATE"
         "LC_NUMERIC" "decimal_point \",\"" "thousands_sep \"<U00A0>\"" "grouping 3;2"
         "END LC_NUMERIC"
         "LC_MONETARY" "int_curr_symbol \"GBP \"" "currency_symbol \"<U00A3>\""
         "mon_decimal_point \":\"" "mon_thousands_sep \"'\"" "mon_grouping 3;-1"
         "positive_sign \"\"" "negative_sign \"-\"" "int_frac_digits 3" "frac_digits 2"
         "p_cs_precedes 1" "p_sep_by_space 0" "n_cs_precedes 0" "n_sep_by_space 1"
         "p_sign_posn 1" "n_sign_posn 0" "int_n_sign_posn 2" "END LC_MONETARY"
         "LC_TIME"
         (string-append "abday " (names "d" 7)) (string-append "day " (names "g<U00FC>n" 7))
         (string-append "abmon " (names "a" 12)) (string-append "mon " (names "ay" 12))
         "d_t_fmt \"%F %T\"" "d_fmt \"%F\"" "t_fmt \"%T\"" "am_pm \"\";\"\"" "t_fmt_ampm \"\""
         "END LC_TIME"
         "LC_MESSAGES" "yesexpr \"^e\"" "noexpr \"^h\"" "END LC_MESSAGES"))

(define (install-test-locale)
  "Compile the locale below the working folder, let the C library find it, and return its name."
  (write-text "locales/characters" character-map)
  (write-text "locales/definition" definition)
  ;; localedef warns of the categories that are left out.
  (system "cd locales && localedef --quiet -c -f ./characters -i ./definition ./tr_ZZ")
  (setenv "LOCPATH" (canonicalize-path "locales"))
  "tr_ZZ")

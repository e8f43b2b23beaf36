(use-modules (support check) (support locales) (support scratch)
             (ice-9 binary-ports) (rnrs bytevectors))

(define folder (enter-scratch-folder))
(define locale (install-test-locale))

;; A header, where each text lies, and the texts.  The originals must be in order.
(define (write-catalogue file originals translations)
  (let* ((texts (map (lambda (text) (string->utf8 (string-append text "\x00")))
                     (append originals translations)))
         (count (length originals))
         (places (let place ((texts texts) (at (+ 28 (* 16 count))))
                   (if (null? texts)
                       '()
                       (let ((size (bytevector-length (car texts))))
                         (cons* (- size 1) at (place (cdr texts) (+ at size))))))))
    (make-folders (dirname file))
    (call-with-output-file file
      (lambda (port)
        (for-each (lambda (bytes) (put-bytevector port bytes))
                  (cons (uint-list->bytevector
                         (cons* #x950412de 0 count 28 (+ 28 (* 8 count)) 0 0 places) 'little 4)
                        texts))))))

(write-catalogue "tr/LC_MESSAGES/orchard.mo"
                 '("" "grape" "pear\x00pears" "tree")
                 '("Content-Type: text/plain; charset=UTF-8
Plural-Forms: nplurals=3; plural=n > 2 ? 2 : n == 2;\n"
                   "üzüm" "one\x00two\x00many" "ağaç"))

(unsetenv "LANGUAGE")
(check (provided? 'i18n) #t)
(check (textdomain) "messages")
(check (bindtextdomain "orchard" folder) folder)
(check (bindtextdomain "orchard") folder)
(setlocale LC_ALL "C")
(check (gettext "grape" "orchard") "grape")

(setlocale LC_ALL locale)
(check (list (gettext "grape") (gettext "grape" "orchard") (gettext "grape" "orchard" LC_TIME))
       '("grape" "üzüm" "grape"))
(check (textdomain "orchard") "orchard")
(check (gettext "λ has no translation") "λ has no translation")
(check (map (lambda (count) (ngettext "pear" "pears" count)) (list 1 2 3 (ash 1 63)))
       '("one" "two" "many" "many"))
(check (map (lambda (count) (ngettext "fig" "figs" count)) '(0 1 2)) '("figs" "fig" "figs"))

(check (bind-textdomain-codeset "orchard") #f)
(check (bind-textdomain-codeset "orchard" "UTF-8") "UTF-8")
(check (gettext "tree") "ağaç")

(check-error (gettext "a" "orchard" 99) 'wrong-type-arg)
(check-error (ngettext "a" "b" -1) 'out-of-range)
(check-error (bindtextdomain "" folder) 'system-error)

(finish)

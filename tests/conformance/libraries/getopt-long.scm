(use-modules (support check) (ice-9 getopt-long))

(define grammar
  `((all (single-char #\a))
    (brief (single-char #\b))
    (out (single-char #\o) (value #t))
    (colour (single-char #\c) (value optional))
    (size (value #t) (predicate ,string->number))))

(define (parse . words)
  (getopt-long (cons "tool" words) grammar))

(define (complaint thunk)
  (with-error-to-string (lambda () (check (catch 'quit thunk list) '(quit 1)))))

(check (parse) '((())))
(check (parse "-ab" "x" "--out=f" "-" "--" "-z")
       '((() "x" "-" "-z") (out . "f") (brief . #t) (all . #t)))
(check (parse "-ao" "f") '((()) (out . "f") (all . #t)))
(check (parse "--out" "-5" "--out=a=b") '((()) (out . "a=b") (out . "-5")))
(check (parse "-c" "red" "--colour" "-a") '((()) (all . #t) (colour . #t) (colour . "red")))
(check (parse "--size" "12") '((()) (size . "12")))
(check (getopt-long '("tool" "-a" "run" "-z") grammar #:stop-at-first-non-option #t)
       '((() "run" "-z") (all . #t)))

(let ((options (parse "-o" "f" "x")))
  (check (map (lambda (name) (option-ref options name 'none)) '(out all ())) '("f" none ("x"))))

(for-each (lambda (entry)
            (check (complaint (lambda () (apply parse (cdr entry))))
                   (string-append "tool: " (car entry) "\n")))
          '(("no such option: -z" "-az")
            ("no such option: --al" "--al")
            ("option must be specified with argument: --out" "-o" "-a")
            ("option must be specified with argument: --out" "-aoa" "file")
            ("option does not support argument: --all" "--all=1")
            ("option predicate failed: --size" "--size=big")))
(check (complaint (lambda () (getopt-long '("tool") '((in (required? #t))))))
       "tool: option must be specified: --in\n")
(check-error (getopt-long '("tool") '((in (unknown #t)))) 'misc-error)
(check-error (getopt-long '("tool") '((in (single-char "i")))) 'misc-error)

(cond-expand
  (lode (check (parse "-aofile" "--colour=-b") '((()) (colour . "-b") (out . "file") (all . #t))))
  (else))

(finish)

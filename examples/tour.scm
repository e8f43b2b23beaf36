;;; A short tour of lode: modules, macros, records, and asking the loader what it does.
;;; Run it twice with --trace-load to see it come from source and then from the cache.
(add-to-load-path (string-append (dirname (current-filename)) "/tour"))

(use-modules (ice-9 format)
             (ice-9 match)
             (lode loader)
             (srfi srfi-1)
             ((mine ores) #:prefix ore:)
             (mine survey))

(define (heading text)
  (format #t "~%~a~%" text))

(define (short-name file)
  (string-drop file (string-contains file "tour/")))

(display "Welcome to lode.\n")

(heading "Modules are found on the load path, as in Guile:")
(for-each (lambda (name) (format #t "  ~s is ~a~%" name (short-name (which name))))
          '((mine ores) (mine survey)))

(heading "They export procedures, records and macros:")
(define seam
  (survey (gold 3) (copper 1200) (silver 45)))

(for-each (match-lambda
            ((ore . grams)
             (format #t "  ~8a~5d g, worth ~7,2f~%" (ore:name ore) grams (ore:worth ore grams))))
          seam)

(heading "Numbers are exact until you ask otherwise:")
(format #t "  the seam is worth ~a, and 30! is ~a~%" (seam-worth seam) (fold * 1 (iota 30 1)))

(heading "A missing module is explained:")
(catch 'misc-error
  (lambda () (resolve-interface '(mine suvrey)))
  (lambda (key procedure message arguments data)
    (match (string-split (apply format #f message arguments) #\newline)
      ((complaint _ ... hint)
       (format #t "  ~a: ~a?~%" complaint (string-trim (car (string-split hint #\,))))))))

(heading "Next, start the REPL with ./dev run, and enter ,help.")

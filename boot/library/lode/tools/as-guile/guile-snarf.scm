;;; The stand-in for guile-snarf. Under SCM_MAGIC_SNARF_INITS, macros such as SCM_DEFINE expand to the
;;; statement that registers them, between ^^ and ^:^. This gathers those from the preprocessor.
(define-module (lode tools as-guile guile-snarf)
  #:use-module (ice-9 match)
  #:use-module (ice-9 popen)
  #:use-module (ice-9 textual-ports)
  #:use-module (lode tools command)
  #:use-module (lode tools as-guile installation)
  #:export (main))

;; One character a byte, so that the source's text passes through whatever its encoding.
(define bytes "ISO-8859-1")

(define (fail message . arguments)
  (scm-error 'misc-error #f message arguments #f))

(define (preprocessed arguments)
  ;; $CPP is a command with flags, as in make. The arguments reach it as they are.
  (let ((pipe (apply open-pipe* OPEN_READ "/bin/sh" "-c" "eval \"${CPP:-cc -E}\" '\"$@\"'" "guile-snarf"
                     "-DSCM_MAGIC_SNARF_INITS" "-DSCM_MAGIC_SNARFER" arguments)))
    (set-port-encoding! pipe bytes)
    (let ((text (get-string-all pipe)))
      (unless (eqv? 0 (status:exit-val (close-pipe pipe)))
        (fail "the C preprocessor failed on: ~a" (string-join arguments)))
      text)))

(define (literal-end text start)
  "Return the index after the string or character literal that opens at START.  A quote that its line
does not close, as in C++'s 1'000, opens none."
  (let ((stops (char-set (string-ref text start) #\\ #\newline)))
    (let loop ((from (+ start 1)))
      (match (string-index text stops (min from (string-length text)))
        (#f (+ start 1))
        (stop (case (string-ref text stop)
                ((#\\) (loop (+ stop 2)))
                ((#\newline) (+ start 1))
                (else (+ stop 1))))))))

(define marks-and-quotes (char-set #\^ #\" #\'))

(define (find-mark mark text from)
  "Return the index of the next MARK in TEXT that is not inside a literal, or #f."
  (let ((at (string-index text marks-and-quotes from)))
    (cond ((not at) #f)
          ((not (char=? (string-ref text at) #\^)) (find-mark mark text (literal-end text at)))
          ((string-prefix? mark text 0 (string-length mark) at) at)
          (else (find-mark mark text (+ at 1))))))

(define (one-line text)
  "Return TEXT on one line, less the preprocessor's line markers."
  (string-join (filter (lambda (line) (not (or (string-null? line) (string-prefix? "#" line))))
                       (map string-trim-both (string-split text #\newline)))))

(define (statements text)
  (let loop ((from 0) (found '()))
    (match (find-mark "^^" text from)
      (#f (reverse found))
      (start (let ((end (or (find-mark "^:^" text (+ start 2))
                            (fail "no ^:^ ends the action that starts: ~a"
                                  (car (string-split (string-drop text start) #\newline))))))
               (loop (+ end 3) (cons (one-line (substring text (+ start 2) end)) found)))))))

(define (write-statements found port)
  (set-port-encoding! port bytes)
  (for-each (lambda (statement) (simple-format port "~a;\n" statement)) found)
  (force-output port))

(define (snarf-to-file file arguments)
  (when (and (file-exists? file)
             (member (canonicalize-path file) (map canonicalize-path (filter file-exists? arguments))))
    (usage-error "-o would overwrite the source ~a" file))
  (let ((port (open-output-file file))) ; first, since the source may include it
    (with-throw-handler #t
      (lambda ()
        (write-statements (statements (preprocessed arguments)) port)
        (close-port port))
      ;; make must not take what is left for a result.
      (lambda _ (when (eq? (stat:type (lstat file)) 'regular) (delete-file file))))))

(define help "Usage: guile-snarf [-o FILE] PREPROCESSOR-ARGUMENT...
Write the statements that register a C file's SCM_DEFINE, SCM_SYMBOL and the like, to FILE or else
the standard output. The preprocessor is $CPP, or cc -E; it runs with SCM_MAGIC_SNARFER defined.
After a failure there is no FILE.
")

(define (main arguments)
  "Do what guile-snarf does with ARGUMENTS, and return true for success."
  (match arguments
    (("--help" . _) (display help))
    (("--version") (show-version "guile-snarf"))
    ((or () ("-o") ("-o" _)) (usage-error "give a C file"))
    (("-o" "-" . rest) (main rest))
    (("-o" file . rest) (snarf-to-file file rest))
    (_ (write-statements (statements (preprocessed arguments)) (current-output-port))))
  #t)

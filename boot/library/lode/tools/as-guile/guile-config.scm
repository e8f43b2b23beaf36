;;; The stand-in for guile-config. It answers from guile-3.0.pc, so it agrees with pkg-config.
(define-module (lode tools as-guile guile-config)
  #:use-module (ice-9 match)
  #:use-module (ice-9 textual-ports)
  #:use-module (srfi srfi-1)
  #:use-module (lode tools command)
  #:use-module (lode tools as-guile installation)
  #:use-module ((lode internal) #:select (%installation-prefix))
  #:export (main))

(define (entry key)
  "Return what follows KEY on its line of guile-3.0.pc, or #f."
  (any (lambda (line) (and (string-prefix? key line) (string-drop line (string-length key))))
       (string-split (call-with-input-file (stand-in-file "pkgconfig/guile-3.0.pc") get-string-all)
                     #\newline)))

(define (expanded text)
  (match (string-contains text "${")
    (#f text)
    (start (let ((end (string-index text #\} start)))
             (string-append (string-take text start)
                            (variable-value (substring text (+ start 2) end))
                            (expanded (string-drop text (+ end 1))))))))

(define (variable-value name)
  (cond ((string=? name "prefix") (%installation-prefix))
        ((entry (string-append name "=")) => expanded)
        ((assq-ref %guile-build-info (string->symbol name)))
        (else (scm-error 'misc-error #f "there is no variable called ~s" (list name) #f))))

(define special-to-shell (string->char-set " \t\\\"'`$&|;<>()[]{}*?!#~"))

(define (shell-word text)
  (string-concatenate
   (map (lambda (c)
          (cond ((char=? c #\newline) "'\n'")
                ((char-set-contains? special-to-shell c) (string #\\ c))
                (else (string c))))
        (string->list text))))

(define (flags field)
  (string-join (map (compose shell-word expanded) (string-tokenize (entry field)))))

(define help "Usage: guile-config COMMAND

Commands:
  compile     Print the C compiler's flags for a program that includes <libguile.h>.
  link        Print the linker's flags for it.
  info NAME   Print a variable of guile-3.0.pc, such as sitedir.
  --version   Show the version, on the error port as Guile's does.
")

(define (main arguments)
  "Do what guile-config does with ARGUMENTS, and return true for success."
  (match arguments
    (("compile") (simple-format #t "~a\n" (flags "Cflags:")))
    (("link") (simple-format #t "~a\n" (flags "Libs:")))
    (("info" name) (simple-format #t "~a\n" (variable-value name)))
    (("--version") (simple-format (current-error-port) "guile-config - Guile version ~a\n" (version)))
    (("--help" . _) (display help))
    (_ (usage-error "give compile, link or info NAME"))))

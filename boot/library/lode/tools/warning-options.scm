;;; The kinds of warning, and the -W switches that choose among them.
(define-module (lode tools warning-options)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode tools command)
  #:export (warning-option chosen-warnings show-warnings-if-asked))

;; Each has the least level that includes it.  Where Guile has the same warning, the name is Guile's.
(define warnings
  '((unbound-variable 1 "a name that nothing defines or imports")
    (arity-mismatch 1 "a wrong number of arguments, or an unknown keyword")
    (format 1 "a bad format string, or one that does not fit its arguments")
    (macro-use-before-definition 1 "a macro that is used before it is defined")
    (use-before-definition 1 "a variable that is used before it has a value")
    (undefined-export 2 "an export with no definition")
    (unused-import 2 "an import none of whose names is used")
    (conflicting-import 2 "a name in use that two imports give differently")
    (module-name 2 "a module whose name does not fit its file")
    (duplicate-case-datum 2 "a datum that a case has already dealt with")
    (bad-case-datum 2 "a string, list or vector that a case can never match")
    (unused-variable 3 "a local variable that is never read")
    (unused-toplevel 3 "a definition that is neither exported nor used")
    (shadowed-variable 3 "a local variable that hides another name")
    (shadowed-toplevel 3 "a name that is defined twice")
    (shadowed-import 3 "a definition that hides an import")
    (non-idempotent-definition 3 "a name that means an import at first, and later a definition")))

;; Guile's other names, with what each stands for.
(define synonyms '((unused-module unused-import) (unsupported-warning)))

(define warning-option
  '(warn ("-W" "--warn") "WARNING" "Set the level, 0 to 3, or add a warning; see -Whelp."))

(define (kinds-called name unknown)
  (let ((kind (string->symbol name)))
    (cond ((assq kind warnings) (list kind))
          ((assq-ref synonyms kind))
          (else (unknown name) '()))))

(define (as-level value)
  (and (string-every (string->char-set "0123456789") value) (string->number value)))

(define (chosen-warnings options usual-level unknown)
  "Return the kinds of warning that OPTIONS ask for.  UNKNOWN is called with a name that is none."
  (let* ((given (option-values options 'warn))
         (level (or (any as-level (reverse given)) usual-level)))
    (fold (lambda (value kinds)
            (if (string-prefix? "no-" value)
                (lset-difference eq? kinds (kinds-called (string-drop value 3) unknown))
                (lset-union eq? kinds (kinds-called value unknown))))
          (filter-map (match-lambda ((kind least _) (and (<= least level) kind))) warnings)
          (remove as-level given))))

(define (show-warnings-if-asked options)
  "If OPTIONS hold -Whelp, list the warnings and return true."
  (and (member "help" (option-values options 'warn))
       (begin
         (display "-WLEVEL gives the warnings up to that level: check starts at 2, and compile at 1.
-WNAME adds one, and -Wno-NAME takes one away.\n\n")
         (for-each (match-lambda
                     ((kind level text)
                      (simple-format #t "  ~a  ~a  ~a\n"
                                     level (string-pad-right (symbol->string kind) 27) text)))
                   warnings)
         #t)))

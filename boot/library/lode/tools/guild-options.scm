;;; The switches of guild compile that choose between things of which lode has few.
(define-module (lode tools guild-options)
  #:use-module (lode tools command)
  #:autoload (system base target) (with-target)
  #:export (guild-options call-with-guild-options))

(define guild-options
  '((optimize ("-O" "--optimize") "OPT" "Accept a level or a pass of Guile's; see -Ohelp.")
    (from ("-f" "--from") "LANGUAGE" "Compile from this language: scheme.")
    (to ("-t" "--to") "LANGUAGE" "Compile to this language: bytecode.")
    (target ("-T" "--target") "TRIPLET" "Let macros see this system as the target.")))

(define passes
  '("contify" "cps" "cross-module-inlining" "cse" "devirtualize-integers" "elide-arity-checks"
    "eliminate-dead-code" "eta-expand" "expand-primitives" "inlinable-exports" "letrectify" "licm"
    "optimize-branch-chains" "optimize-known-return-types" "partial-eval" "peel-loops"
    "precolor-calls" "prune-top-level-scopes" "resolve-free-vars" "resolve-primitives"
    "resolve-self-references" "rotate-loops" "seal-private-bindings" "simplify"
    "specialize-numbers" "specialize-primcalls" "type-fold"))

(define (show-optimizations)
  (display "lode optimises a procedure at its first call, so -O changes nothing in a compiled file.
It takes a level from 0 to 9, or one of Guile's passes, with or without no- before it:\n\n")
  (for-each (lambda (pass) (simple-format #t "  ~a\n" pass)) passes)
  #t)

(define (check-optimization value)
  (unless (or (member (if (string-prefix? "no-" value) (string-drop value 3) value) passes)
              (and (= (string-length value) 1) (string->number value)))
    (usage-error "-O takes a level or a pass that -Ohelp lists, not ~s" value)))

(define (check-language options key only)
  (for-each (lambda (language)
              (unless (string=? language only)
                (usage-error "lode compiles only ~a ~a, not ~a ~a" key only key language)))
            (option-values options key)))

(define (call-with-guild-options options thunk)
  "Call THUNK under the guild-options among OPTIONS, or else show the help that they ask for."
  (let ((optimizations (option-values options 'optimize))
        (target (option-value options 'target)))
    (cond ((member "help" optimizations) (show-optimizations))
          (else
           (for-each check-optimization optimizations)
           (check-language options 'from "scheme")
           (check-language options 'to "bytecode")
           (when (and target (not (false-if-exception (with-target target (const #t)))))
             (usage-error "the target ~s is not CPU-VENDOR-SYSTEM with a known CPU" target))
           (if target (with-target target thunk) (thunk))))))

;;; A REPL as an object: its language and its options, and the steps of its loop.
(define-module (system repl common)
  #:use-module (ice-9 match)
  #:use-module (lode repl results)
  #:use-module (system base compile translation)
  #:use-module (system base language)
  #:export (make-repl repl-language repl-debug repl-option-ref repl-option-set!
            repl-default-option-set! repl-default-prompt-set!
            repl-prompt repl-read repl-parse repl-eval repl-print user-error))

(define <repl> (make-record-type '<repl> '(language options debug)
                                 (lambda (repl port) (display "#<repl>" port))))

(define repl-language
  (make-procedure-with-setter (record-accessor <repl> 'language)
                              (record-modifier <repl> 'language)))

(define repl-debug (record-accessor <repl> 'debug))
(define options-of (record-accessor <repl> 'options))

(define default-options
  (map (match-lambda ((key value) (cons key value)))
       '((prompt #f) (print #f) (value-history #t) (interp #f) (on-error debug)
         (compile-options ()))))

(define* (make-repl language #:optional debug)
  "Return a REPL for LANGUAGE, or the language of that name.  DEBUG, from `make-debug', is an
error for its commands to look at."
  ((record-constructor <repl>) (as-language language)
   (map (match-lambda ((key . value) (cons key value))) default-options)
   debug))

(define (option-entry options key)
  (or (assq key options) (error "unknown repl option" key)))

(define (set-option! options key value)
  (set-cdr! (option-entry options key)
            (match (cons key value)
              (('prompt . (? string?)) (lambda (repl) value))
              (('prompt . (? thunk?)) (lambda (repl) (value)))
              (((or 'prompt 'print) . (not (or #f (? procedure?))))
               (error "not a value for this repl option:" key value))
              (('on-error . (not (or 'debug 'backtrace 'report 'pass)))
               (error "on-error is debug, backtrace, report or pass, not" value))
              (_ value))))

(define (repl-option-ref repl key)
  "Return the option KEY of REPL."
  (cdr (option-entry (options-of repl) key)))

(define (repl-option-set! repl key value)
  "Set the option KEY of REPL to VALUE."
  (set-option! (options-of repl) key value))

(define (repl-default-option-set! key value)
  "Set the option KEY to VALUE for the REPLs that are made from now on."
  (set-option! default-options key value))

(define (repl-default-prompt-set! prompt)
  "Give later REPLs PROMPT: a string, a thunk, or a procedure of the REPL."
  (repl-default-option-set! 'prompt prompt))

(define (repl-prompt repl)
  "Return the text of the prompt of REPL."
  (match (repl-option-ref repl 'prompt)
    (#f (simple-format #f "~a@~a~a> " (language-name (repl-language repl))
                       (module-name (current-module))
                       (match (fluid-ref *repl-stack*)
                         ((or () (_)) "")
                         ((_ . outer) (simple-format #f " [~a]" (length outer))))))
    (prompt (prompt repl))))

(define (repl-read repl)
  "Read a form in the language of REPL from the current input port."
  ((language-reader (repl-language repl)) (current-input-port) (current-module)))

(define (repl-parse repl form)
  "Return FORM as the parser of the language of REPL leaves it."
  ((or (language-parser (repl-language repl)) identity) form))

(define (repl-eval repl form)
  "Return the values of FORM, which is in the language of REPL, in the current module."
  (run-hook before-eval-hook form)
  (let* ((language (repl-language repl))
         (evaluator (language-evaluator language))
         (scheme (lookup-language 'scheme)))
    (if (and evaluator
             (not (eq? language scheme))
             (or (repl-option-ref repl 'interp) (null? (language-compilers language))))
        (evaluator form (current-module))
        (apply values (evaluate (translate form language scheme (current-module) 2
                                           (repl-option-ref repl 'compile-options)))))))

(define (repl-print repl value)
  "Print VALUE as REPL prints a result, unless it is unspecified."
  (unless (unspecified? value)
    (run-hook before-print-hook value)
    (cond ((repl-option-ref repl 'print) => (lambda (print) (print repl value)))
          ((repl-option-ref repl 'value-history) (show-values (list value)))
          (else (fresh-line) (write value) (newline)))))

(define (user-error message . arguments)
  "Raise a user-error, whose text is the format string MESSAGE with ARGUMENTS."
  (throw 'user-error #f message arguments #f))

;;; Finding names and reading about them, for a person at the REPL or for an editor.
(define-module (ice-9 session)
  #:use-module (ice-9 documentation)
  #:use-module (ice-9 match)
  #:use-module ((ice-9 regex) #:select (regexp-quote))
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select (%own-library-procedure %procedure-parameters))
  #:export (apropos apropos-internal apropos-fold apropos-fold-accessible apropos-fold-exported
            apropos-fold-all arity procedure-arguments module-commentary help
            add-name-help-handler! remove-name-help-handler!
            add-value-help-handler! remove-value-help-handler!))

;;; Names

(define (fold-reachable neighbours start combine seed)
  (define seen (make-hash-table))
  (let visit ((module start) (result seed))
    (cond ((hashq-ref seen module) result)
          (else (hashq-set! seen module #t)
                (fold visit (combine module result) (neighbours module))))))

(define (apropos-fold-accessible module)
  "Return a folder for `apropos-fold' over MODULE and what it imports."
  (lambda (combine seed) (fold-reachable module-uses module combine seed)))

(define (apropos-fold-all combine seed)
  "Fold (COMBINE MODULE RESULT) over every module, from SEED."
  (fold-reachable (lambda (module) (hash-map->list (lambda (name child) child)
                                                   (module-submodules module)))
                  (resolve-module '() #f) combine seed))

(define (apropos-fold-exported combine seed)
  "Fold (COMBINE INTERFACE RESULT) over the public interface of every module, from SEED."
  (apropos-fold-all (lambda (module result)
                      (match (module-public-interface module)
                        (#f result)
                        (interface (combine interface result))))
                    seed))

(define (apropos-fold combine seed pattern folder)
  "Fold (COMBINE MODULE NAME VALUE RESULT) from SEED over the bindings whose names match the regular
expression PATTERN, in the modules that FOLDER goes through."
  (define regexp (make-regexp pattern))
  (define (matching-names module)
    (sort (filter (lambda (name) (regexp-exec regexp name))
                  (module-map (lambda (name variable) (symbol->string name)) module))
          string<?))
  (folder (lambda (module result)
            (fold (lambda (name result)
                    (let ((variable (module-local-variable module name)))
                      (if (variable-bound? variable)
                          (combine module name (variable-ref variable) result)
                          result)))
                  result
                  (map string->symbol (matching-names module))))
          seed))

(define (matching-bindings pattern folder)
  "Return (MODULE NAME VALUE) for each binding that `apropos-fold' would meet."
  (reverse (apropos-fold (lambda (module name value found) (cons (list module name value) found))
                         '() pattern folder)))

(define (accessible-bindings pattern)
  (matching-bindings pattern (apropos-fold-accessible (current-module))))

(define (apropos-internal pattern)
  "Return the names that `apropos' would print for PATTERN."
  (map second (accessible-bindings pattern)))

(define (apropos pattern . options)
  "Print the names in the current module and its imports that match the regular expression PATTERN.
The option `value' shows every value and not only procedures, `shadow' marks the names that another
hides, and `full' does both."
  (define (option? name)
    (or (memq name options) (memq 'full options)))
  (for-each (match-lambda
              ((module name value)
               (simple-format #t "~s: ~a" (module-name module) name)
               (when (or (procedure? value) (option? 'value))
                 (simple-format #t "\t~s" value))
               (when (and (option? 'shadow)
                          (not (eq? (module-variable module name)
                                    (module-variable (current-module) name))))
                 (display " shadowed"))
               (newline)))
            (accessible-bindings pattern)))

;;; Procedures

(define (procedure-arguments procedure)
  "Return an alist of the parameters of PROCEDURE, or of its first clause: `required', `optional',
`keyword', `allow-other-keys?' and `rest'. A keyword comes with its place among all, from 1."
  (match (%procedure-parameters procedure)
    ((required optional rest keywords other-keys?)
     (let ((first-place (+ 1 (length required) (length optional) (if rest 1 0))))
       `((required . ,required)
         (optional . ,optional)
         (keyword . ,(map cons keywords (iota (length keywords) first-place)))
         (allow-other-keys? . ,other-keys?)
         (rest . ,rest))))))

(define (arity procedure)
  "Print how many arguments PROCEDURE takes."
  (match (%procedure-parameters procedure)
    ((required optional rest keywords other-keys?)
     (let ((count (length required)))
       (display count)
       (cond (rest (display " or more"))
             ((pair? optional) (simple-format #t " required and ~a optional" (length optional))))
       (display (if (and (= count 1) (not rest) (null? optional)) " argument" " arguments"))
       (unless (null? keywords)
         (simple-format #t ", and the keywords ~a" (string-join (map object->string keywords))))
       (display ".\n")))))

;;; Help

(define (module-commentary name)
  "Return the commentary in the source of the module called NAME, or #f if that is not found."
  (and=> (%search-load-path (string-join (map symbol->string name) "/")) file-commentary))

(define name-handlers '())
(define value-handlers '())

(define (add-name-help-handler! handler)
  "Have `help' first ask (HANDLER NAME), which returns a text, #t if it has printed one, or #f."
  (set! name-handlers (cons handler name-handlers)))

(define (remove-name-help-handler! handler)
  "Undo `add-name-help-handler!'."
  (set! name-handlers (delq handler name-handlers)))

(define (add-value-help-handler! handler)
  "Like `add-name-help-handler!', where `help' asks (HANDLER NAME VALUE)."
  (set! value-handlers (cons handler value-handlers)))

(define (remove-value-help-handler! handler)
  "Undo `add-value-help-handler!'."
  (set! value-handlers (delq handler value-handlers)))

(define (show-help subject text)
  (cond ((string? text) (display text) (newline))
        ((not text) (simple-format #t "No documentation found for ~s~%" subject))))

;; It is loaded late, as most who import this module never ask for help.
(define (call-describer name . arguments)
  (apply (%own-library-procedure '(lode description) name) arguments))

(define* (help-on-value subject value #:optional module)
  (show-help subject
             (or (any (lambda (handler) (handler subject value)) value-handlers)
                 (match (call-describer 'usage-and-documentation (and module subject) value
                                        (or module (current-module)))
                   (() #f)
                   (lines (string-join lines "\n"))))))

(define (help-on-bindings subject bindings)
  (when (null? bindings)
    (show-help subject #f))
  (for-each (match-lambda
              ((module name value)
               (simple-format #t "~s: ~a~%" (module-name module) name)
               (help-on-value name value module)))
            bindings))

(define (exported-bindings pattern)
  (matching-bindings pattern apropos-fold-exported))

(define (unimported-bindings name pattern)
  (match (call-describer 'library-exporting name)
    (#f (exported-bindings pattern))
    (interface (list (list interface name (module-ref interface name))))))

(define (help-on-name name)
  (let ((pattern (string-append "^" (regexp-quote (symbol->string name)) "$")))
    (cond ((any (lambda (handler) (handler name)) name-handlers)
           => (lambda (text) (show-help name text)))
          (else (help-on-bindings name (match (accessible-bindings pattern)
                                         (() (unimported-bindings name pattern))
                                         ((visible . _) (list visible))))))))

(define usage "\
(help NAME)          the documentation of what NAME is bound to
(help \"PATTERN\")     that of each exported name that matches a regular expression
(help ,EXPRESSION)   that of a value
(help (MODULE ...))  a module's commentary
(help 'NAME)         the entry for NAME in `documentation-files'
(apropos \"PATTERN\")  the names that match a regular expression
")

(define (help-on subject)
  (match subject
    ((? symbol?) (help-on-name subject))
    ((? string?) (help-on-bindings subject (exported-bindings subject)))
    (('quote (? symbol? name)) (show-help name (search-documentation-files name)))
    (((? symbol?) ..1)
     (show-help subject (match (module-commentary subject) ("" #f) (text text))))
    (_ (display usage))))

(define-syntax help
  (syntax-rules (unquote)
    "Print the documentation of a name, a pattern, a value or a module. (help) says how."
    ((_ (unquote expression)) (help-on-value 'expression expression))
    ((_ subject) (help-on 'subject))
    ((_ . others) (display usage))))

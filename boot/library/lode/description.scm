;;; What can be told of a name or a value: its use, its documentation and its place.
(define-module (lode description)
  #:use-module (ice-9 documentation)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug generics)
  #:use-module (lode debug vm)
  #:use-module (lode description forms)
  #:use-module (lode names)
  #:use-module (lode report calls)
  #:use-module (lode report frames)
  #:use-module (lode report scopes)
  #:use-module (lode report shapes)
  #:use-module (lode report source)
  #:use-module ((lode internal) #:select (%all-modules %procedure-clauses %typed-sources))
  #:export (kind-text exporting-module library-exporting usage-and-documentation description
            definition-place place-of documentation))

(define kinds
  `((,macro? . "syntax") (,parameter? . "a parameter") (,generic? . "a generic function")
    (,procedure? . "a procedure") (,module? . "a module") (,boolean? . "a boolean") (,number? . "a number")
    (,char? . "a character") (,string? . "a string") (,symbol? . "a symbol")
    (,keyword? . "a keyword") (,list? . "a list") (,pair? . "a pair") (,vector? . "a vector")
    (,hash-table? . "a hash table") (,port? . "a port") (,record? . "a record")
    (,record-type? . "a record type") (,fluid? . "a fluid")))

(define (kind-text value)
  "Return what kind of thing VALUE is, as in \"a string\"."
  (or (any (match-lambda ((test . kind) (and (test value) kind))) kinds)
      "a value"))

(define (exporting-module name module)
  "Return the interface from which MODULE has NAME, or else MODULE."
  (let ((variable (module-variable module name)))
    (or (find (lambda (holder) (eq? (module-local-variable holder name) variable))
              (name-holders module))
        module)))

(define (library-exporting name)
  "Return the interface of the likeliest of lode's modules that exports NAME, or #f.  Unlike a
program's, they can be loaded with no harm."
  (match (filter lode-module? (exporters name))
    (() #f)
    ((module . _) (let ((interface (resolve-interface module)))
                    (and (module-bound? interface name) interface)))))

(define (last-definition name file)
  (any (lambda (form)
         (and (memq name (defined-names (syntax->datum form)))
              (and=> (form-place form) (lambda (place) (cons file (cdr place))))))
       (reverse (top-level-forms (source-forms file)))))

(define (definition-place name module)
  "Return the place of the form that seems to define the variable that MODULE calls NAME, or #f."
  (define variable (module-variable module name))
  (define (place-in holder)
    (and (eq? (module-local-variable holder name) variable)
         (any (lambda (file) (last-definition name file))
              (cond ((module-source holder) => list)
                    ((lode-module? (module-name holder)) '())
                    (else (map car %typed-sources))))))
  (any place-in (%all-modules)))

(define (place-of name value module)
  "Return the place at which VALUE, which MODULE may call NAME, was defined, or #f."
  (if (lodes-own? value)
      (and name (definition-place name module))
      (procedure-place value)))

(define (usage name value module place)
  (cond ((macro? value)
         (if name (map object->string (macro-shapes name module place)) '()))
        ((generic? value)
         (map (lambda (parameters) (object->string (cons (or name '_) parameters)))
              (method-parameters value)))
        ((procedure? value)
         (map (lambda (clause) (signature-text (or name (procedure-name value) '_) clause))
              (%procedure-clauses value)))
        (else '())))

(define (documentation value)
  "Return the lines of the documentation of VALUE."
  (match (or (object-documentation value) (and (macro? value) (form-summary value)))
    ((? string? text) (string-split text #\newline))
    (_ '())))

(define (usage-and-documentation name value module)
  "Return lines that say how VALUE is used and what it does.  MODULE may call it NAME."
  (append (usage name value module (place-of name value module)) (documentation value)))

(define (description name value module)
  "Like `usage-and-documentation', with a last line for its place if that is known."
  (append (usage-and-documentation name value module)
          (match (place-of name value module)
            (#f '())
            (place (list (string-append "Defined at " (place-text place)))))))

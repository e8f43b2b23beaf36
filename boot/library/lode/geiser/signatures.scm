;;; How a name is used, what it does and where it is defined, as the alists that Geiser shows.
(define-module (lode geiser signatures)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug generics)
  #:use-module (lode debug vm)
  #:use-module (lode description)
  #:use-module (lode geiser backtrace)
  #:use-module (lode names)
  #:use-module (lode report shapes)
  #:use-module (lode report values)
  #:use-module ((lode internal) #:select (%procedure-clauses))
  #:export (signature location name-location autodoc symbol-documentation symbol-location
            generic-methods))

(define widest-hint 60)
(define widest-value 600)

(define (arguments required optional rest keywords)
  ;; Geiser puts an optional name in parentheses, unless it is the dots.
  `(("required" ,@required ,@(if (and rest (null? optional)) (list rest "...") '()))
    ("optional" ,@optional ,@(if (and rest (pair? optional)) '("...") '()))
    ("key" ,@(map list keywords))))

(define (pattern-arguments pattern)
  (let loop ((rest pattern) (required '()))
    (if (pair? rest)
        (loop (cdr rest) (cons (car rest) required))
        (arguments (reverse required) '() (and (not (null? rest)) rest) '()))))

(define (argument-lists name value module)
  (cond ((macro? value)
         (map (lambda (shape) (pattern-arguments (cdr shape)))
              (macro-shapes name module (definition-place name module))))
        ((generic? value) (map pattern-arguments (method-parameters value)))
        ((procedure? value)
         (map (match-lambda
                ((required optional rest keywords _)
                 (arguments required optional (and (null? keywords) rest) keywords)))
              (%procedure-clauses value)))
        (else '())))

(define (home name module)
  (module-name (exporting-module name module)))

(define (signature name module)
  "Return the parameters of what MODULE calls NAME, or else its value, and its module."
  (let ((value (module-ref module name)))
    `(,name ("args" ,@(argument-lists name value module))
            ,@(if (or (macro? value) (procedure? value))
                  '()
                  `(("value" . ,(value-text value widest-hint))))
            ("module" ,@(home name module)))))

(define (bound? name)
  (and (symbol? name) (module-bound? (current-module) name)))

(define (autodoc names)
  "Return the signature of each of NAMES that is bound."
  (map (lambda (name) (signature name (current-module))) (filter bound? (delete-duplicates names))))

(define (symbol-documentation name)
  "Return the signature of NAME and a text about it, or the empty list if it is not bound."
  (if (bound? name)
      (let* ((module (current-module))
             (value (module-ref module name))
             (details (if (or (macro? value) (procedure? value))
                          (documentation value)
                          (list (value-text value widest-value)))))
        `(("signature" ,@(signature name module))
          ("docstring" . ,(simple-format #f "~a is ~a in module ~s.~%~%~a" name (kind-text value)
                                         (home name module) (string-join details "\n")))))
      '()))

(define (location place)
  "Return the file, line and column of PLACE, or the empty list if it is #f or in no file."
  (match (and place (whole-file-name (first place)))
    (#f '())
    (file `(("file" . ,file) ("line" . ,(second place)) ("column" . ,(third place))))))

(define (name-location name module)
  "Return the location at which what MODULE calls NAME is defined, or the empty list."
  (let ((value (module-ref module name)))
    ;; What was evaluated from a buffer has no file, but its module may.
    (match (location (place-of name value module))
      (() (location (definition-place name module)))
      (found found))))

(define (symbol-location name)
  "Return the location at which NAME is defined, or the empty list."
  (if (bound? name) (name-location name (current-module)) '()))

(define (generic-methods name)
  "Return the signature, location and module of each method of the generic function NAME."
  (match (and (bound? name) (module-ref (current-module) name))
    ((? generic? generic)
     (map (lambda (procedure parameters)
            `(("location" ,@(location (procedure-place procedure)))
              ("signature" ,name ("args" ,(pattern-arguments parameters)))
              ("module" ,@(or (and=> (procedure-module procedure) module-name)
                              (home name (current-module))))))
          (method-procedures generic) (method-parameters generic)))
    (_ '())))

;;; The commands that tell what names and values are.
(define-module (lode repl inspection)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module (lode repl debugger)
  #:use-module (lode repl messages)
  #:use-module (lode repl results)
  #:use-module ((lode internal) #:select (%disassemble %own-library-procedure))
  #:export (describe apropos pretty-print expand disassemble))

(define kinds
  `((,macro? . "syntax") (,procedure? . "a procedure") (,module? . "a module")
    (,boolean? . "a boolean") (,number? . "a number") (,char? . "a character")
    (,string? . "a string") (,symbol? . "a symbol") (,keyword? . "a keyword") (,list? . "a list")
    (,pair? . "a pair") (,vector? . "a vector") (,hash-table? . "a hash table") (,port? . "a port")
    (,record? . "a record")))

(define (kind value)
  (or (any (match-lambda ((test . kind) (and (test value) kind))) kinds)
      "a value"))

(define (home name)
  "Return the name of the module from which the current one has NAME."
  (let* ((module (current-module))
         (variable (module-variable module name)))
    (module-name (or (find (lambda (holder) (eq? (module-local-variable holder name) variable))
                           (cons module (module-uses module)))
                     module))))

(define (documentation value)
  (cond ((macro? value) (and=> (macro-transformer value) documentation))
        ((procedure? value) (procedure-documentation value))
        (else #f)))

(define (arity-text procedure)
  (match (procedure-minimum-arity procedure)
    ((required optional rest?)
     (simple-format #f "It takes ~a~a argument~a." required
                    (cond (rest? " or more")
                          ((zero? optional) "")
                          (else (simple-format #f " to ~a" (+ required optional))))
                    (if (and (= required 1) (zero? optional) (not rest?)) "" "s")))
    (_ #f)))

(define (show-details value)
  (for-each (lambda (text)
              (when text
                (for-each (lambda (line) (simple-format #t "  ~a~%" line))
                          (string-split text #\newline))))
            (list (and (procedure? value) (arity-text value))
                  (documentation value))))

(define (describe form)
  "Print what FORM is or evaluates to, with its documentation."
  (let ((name (syntax->datum form)))
    (if (and (symbol? name) (and=> (module-variable (current-module) name) variable-bound?))
        (let ((value (module-ref (current-module) name)))
          (simple-format #t "~s is ~a in ~s~a~%" name (kind value) (home name)
                         (if (macro? value) "" (simple-format #f ": ~s" value)))
          (show-details value))
        (for-each (lambda (value)
                    (simple-format #t "~s is ~a~%" value (kind value))
                    (show-details value))
                  (evaluate form)))))

(define (apropos pattern)
  "Print the names in the current module that match the regular expression PATTERN."
  (let ((regexp (make-regexp pattern)))
    (match (filter (lambda (name) (regexp-exec regexp name)) (visible-names (current-module)))
      (() (simple-format #t "No visible name matches ~a.~%" pattern))
      (names (for-each (lambda (name)
                         (simple-format #t "~s: ~a, ~a~%" (home name) name
                                        (kind (module-ref (current-module) name))))
                       (map string->symbol names))))))

(define (write-prettily object)
  ((%own-library-procedure '(ice-9 pretty-print) 'pretty-print) object))

(define (pretty-print form)
  "Print the values of FORM on as many lines as they need."
  (receive results (call-debugging (lambda () (apply values (evaluate form))))
    (show-values results write-prettily)))

(define (expand form)
  "Print FORM with its macros expanded."
  (write-prettily (macroexpand form)))

(define (disassemble form)
  "Print the instructions of the procedure that FORM gives."
  (for-each (lambda (value)
              (if (procedure? value)
                  (%disassemble value)
                  (complain "~s is not a procedure." value)))
            (evaluate form)))

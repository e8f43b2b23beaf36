;;; The local names around a form, judged from the text alone: expanding again would repeat the
;;; effects of macros.  A form is a syntax object, and a path is a form and those around it,
;;; outwards.
(define-module (lode report scopes)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:export (form-parts form-name form-head local-names free-use? defined-names))

;; Bounds a walk of a list or a pattern, which a datum label can make circular.
(define most-parts 100000)
(define deepest-pattern 8)

(define (form-parts form)
  "Return the elements of FORM, and last its tail if it is dotted.  An atom has none."
  (let loop ((rest form) (parts '()) (count 0))
    (syntax-case rest ()
      ((part . more) (< count most-parts) (loop #'more (cons #'part parts) (+ count 1)))
      (() (reverse parts))
      (_ (if (null? parts) '() (reverse (cons rest parts)))))))

(define (form-name form)
  "Return the symbol that FORM is, or #f."
  (cond ((symbol? form) form)
        ((identifier? form) (syntax->datum form))
        (else #f)))

(define (form-head form)
  "Return the symbol with which the list FORM starts, or #f."
  (syntax-case form ()
    ((head . _) (form-name #'head))
    (_ #f)))

(define* (symbols-in datum #:optional (depth deepest-pattern))
  (match datum
    ((? symbol?) (list datum))
    ((or ('quote _) (? circular-list?) (? (const (zero? depth)))) '())
    ((head . tail) (append (symbols-in head (- depth 1)) (symbols-in tail depth)))
    (#(parts ...) (symbols-in parts (- depth 1)))
    (_ '())))

(define (formal-names formals)
  (match formals
    ((? circular-list?) '())
    (((or (name . _) name) . rest) (append (symbols-in name) (formal-names rest)))
    (_ (symbols-in formals))))

(define (defined-names datum)
  "Return the names that DATUM defines, if it looks like a definition."
  (match datum
    (('define-values formals . _) (formal-names formals))
    (('define-record-type . parts) (symbols-in parts))
    (((? definer?) (or ((name . _) . _) (name . _) name) . _) (symbols-in name))
    (_ '())))

(define (definer? head)
  (and (symbol? head) (string-prefix? "define" (symbol->string head))))

(define (sequential? head)
  (memq head '(let* let*-values match-let* and-let*)))

(define (recursive? head)
  (memq head '(letrec letrec* match-letrec do)))

(define (binds-list? head)
  (or (memq head '(let let-values match-let let-syntax letrec-syntax with-syntax))
      (sequential? head)
      (recursive? head)))

(define (takes-clauses? head)
  (memq head '(match match-lambda match-lambda* case-lambda case-lambda* syntax-case)))

(define (position part form)
  (list-index (lambda (other) (equal? (syntax-source other) (syntax-source part)))
              (form-parts form)))

(define (names-for index datum outer-head)
  "Return the names that DATUM binds for its part at INDEX, or #f if it is of no known kind."
  (define (from least names) (if (>= index least) names '()))
  (match datum
    (((? binds-list?) (? symbol? label) bindings . _) (from 3 (cons label (formal-names bindings))))
    (((? binds-list? head) bindings . _) (from (if (recursive? head) 1 2) (formal-names bindings)))
    (((or 'lambda 'lambda* 'λ) formals . _) (formal-names formals))
    (('receive formals . _) (from 3 (formal-names formals)))
    (('guard (name . _) . _) (symbols-in name))
    (((? definer?) ((_ . outer) . inner) . _) (append (formal-names outer) (formal-names inner)))
    (((? definer?) (_ . formals) . _) (formal-names formals))
    (((or (? definer?) (? takes-clauses?)) . _) '())
    ((pattern . _)
     (cond ((and (takes-clauses? outer-head) (> index 0)) (symbols-in pattern))
           ((sequential? outer-head) (formal-names (take datum index)))
           (else #f)))))

(define* (local-names path #:optional module)
  "Return the local names that are in scope at the first form of PATH.  With MODULE, guess also at
those that its other macros bind."
  (define (guessed datum index)
    (if (and module (symbol? (car datum)) (macro-in? module (car datum))
             (not (module-variable the-scm-module (car datum))))
        (remove (lambda (name) (module-variable module name)) (symbols-in (take datum index)))
        '()))
  (match path
    ((part form . outer)
     (let ((datum (syntax->datum form))
           (index (or (position part form) 0)))
       (append (or (names-for index datum (and (pair? outer) (form-head (car outer))))
                   (guessed datum index))
               (append-map (lambda (other) (defined-names (syntax->datum other))) (form-parts form))
               (local-names (cdr path) module))))
    (_ '())))

(define (quoted? path)
  (match path
    ((_ form . _) (case (form-head form)
                    ((quote quasiquote) #t)
                    ((unquote unquote-splicing) #f)
                    (else (quoted? (cdr path)))))
    (_ #f)))

(define (being-bound? path)
  (match path
    ((name binding bindings form . _)
     (and (eqv? (position name binding) 0)
          (binds-list? (form-head form))
          (eqv? (position bindings form) (if (form-name (second (form-parts form))) 2 1))))
    (_ #f)))

(define (free-use? name path)
  "Return true if NAME, the first form of PATH, seems to stand there for a top-level variable."
  (not (or (quoted? path) (being-bound? path) (memq name (local-names path)))))

;;; Finding in the source the part of a form that an error is about.  A wrong mark misleads more
;;; than none, so each procedure gives #f when in doubt.  A call is as in (lode report calls).
(define-module (lode report culprits)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode names)
  #:use-module (lode report calls)
  #:use-module (lode report scopes)
  #:use-module (lode report shapes)
  #:use-module (lode report source)
  #:use-module (lode report unbound)
  #:export (argument-at-fault surplus-argument literal-argument operator-at-fault datum-inside
            word-at-fault macro-use-with unbound-macro-around))

(define (parts-at place)
  (match (if place (forms-around place) '())
    (() '())
    ((form . _) (form-parts form))))

(define (value-of name module)
  (let ((variable (module-variable module name)))
    (and variable (variable-bound? variable) (variable-ref variable))))

(define (operands-for who place)
  "Return the operands of the form at PLACE if it is a call of the procedure named WHO, or #f."
  (define (is-who? name)
    (and name (equal? (simple-format #f "~a" name) (simple-format #f "~a" who))))
  (match (parts-at place)
    (((= form-name (? symbol? head)) . operands)
     (and (or (is-who? head)
              (match (value-of head (module-at place))
                ((? procedure? procedure) (is-who? (procedure-name procedure)))
                (_ #f)))
          operands))
    (_ #f)))

(define (may-give? form value place variables)
  (match (syntax->datum form)
    (('quote datum) (equal? datum value))
    ((? symbol? name)
     (match (assq name variables)
       ((or #f (_ . '_)) #t)
       ((_ . known)
        (let ((locals (local-names (cons form (forms-around place)))))
          ;; An inner binding may hide the parameter.
          (or (eqv? known value) (not (= (count (lambda (local) (eq? local name)) locals) 1)))))))
    ((? pair?) #t)
    (literal (equal? literal value))))

(define (argument-at-fault who position value call place variables)
  "Return the place of the operand that gave VALUE to WHO, which is called at PLACE by a procedure
whose parameters are the alist VARIABLES.  POSITION and CALL may each be #f."
  (let* ((operands (or (operands-for who place) '()))
         (position (or position (and call (sole-position value call))))
         (suspects (filter (lambda (form) (may-give? form value place variables)) operands)))
    ;; Sums and products are made two at a time, with a literal second, so their positions mislead.
    (define (is-position-sure?)
      (and position (<= 1 position (length operands))
           (or (not call) (= (car call) (length operands)) (= position 1))
           (memq (list-ref operands (- position 1)) suspects)))
    (cond ((= (length operands) 1) (form-place (car operands)))
          ((is-position-sure?) (form-place (list-ref operands (- position 1))))
          (else (and (= (length suspects) 1) (or (not call) (memv value (cdr call)))
                     (form-place (car suspects)))))))

(define (surplus-argument procedure call place)
  "Return the place of the first operand too many, if the CALL of PROCEDURE is written at PLACE."
  (let ((operands (operands-for (procedure-name procedure) place))
        (most (most-arguments procedure)))
    (and operands most call (= (length operands) (car call)) (> (car call) most)
         (form-place (list-ref operands most)))))

(define (literal-argument value place)
  "Return the place of the one operand at PLACE that is VALUE written out."
  (match (filter (lambda (form) (equal? (syntax->datum form) value)) (parts-at place))
    ((only) (and (not (symbol? value)) (not (pair? value)) (form-place only)))
    (_ #f)))

(define (operator-at-fault value place)
  "Return the place of the operator at PLACE, if that can have been VALUE."
  (match (parts-at place)
    (() #f)
    ((operator . _)
     (let ((name (form-name operator)))
       (and (or (not name)
                (memq name (local-names (cons operator (forms-around place))))
                (eq? (value-of name (module-at place)) value))
            (form-place operator))))))

(define (datum-inside datum place)
  "Return the place of the one DATUM, a word or a module's name, inside the form at PLACE."
  (define (is-it? form)
    (if (pair? datum)
        (equal? (map form-name (form-parts form)) datum)
        (and (null? (form-parts form)) (eq? (syntax->datum form) datum))))
  (match (if place (forms-around place) '())
    (() #f)
    (around (match (paths-to is-it? around)
              (((form . _)) (form-place form))
              (_ #f)))))

(define (word-at-fault form place)
  "Return the place of FORM, of which a macro at PLACE complains, if it is a name or a keyword, or
options that start with one."
  (match form
    ((or (? symbol? word) (? keyword? word) ((? keyword? word) . _)) (datum-inside word place))
    (_ #f)))

(define (macro-use-with call procedure place)
  "Return the form at PLACE if CALL passed its operands to PROCEDURE, as `define-macro' does."
  (match (forms-around place)
    ((form . _)
     (match (syntax->datum form)
       (((? symbol? head) operands ...)
        (and call (not (procedure-name procedure)) (macro-in? (current-module) head)
             (= (length operands) (car call)) (every equal? operands (cdr call))
             form))
       (_ #f)))
    (() #f)))

(define (unbound-macro-around place module)
  "Return the path to the outermost operator around PLACE that is unbound in MODULE and seems meant
as a macro, or #f."
  (define forms (source-forms (first place)))
  (define (meant-as-macro? name)
    (or (macro-definition name forms)
        (and (not (any (lambda (form) (memq name (defined-names (syntax->datum form))))
                       (top-level-forms forms)))
             (or (exported-macro? name)
                 (match (near-names name (visible-names module))
                   ((likeliest . _) (and (macro-in? module likeliest) (null? (exporters name))))
                   (() #f))))))
  (any (lambda (around)
         (let ((name (form-head (car around))))
           (and name (not (and=> (module-variable module name) variable-bound?))
                (let ((path (cons (car (form-parts (car around))) around)))
                  (and (free-use? name path) (meant-as-macro? name) path)))))
       (pair-fold cons '() (forms-around place))))

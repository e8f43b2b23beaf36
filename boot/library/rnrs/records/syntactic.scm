;;; R6RS's define-record-type.  As in Guile, the words of its clauses are known by their names, and
;;; are not exported.
(define-module (rnrs records syntactic)
  #:version (6)
  #:use-module ((lode internal) #:select (%named-record-procedure %syntax-local-binding))
  #:use-module (rnrs records procedural)
  #:use-module (rnrs records procedural descriptors)
  #:export (define-record-type record-constructor-descriptor)
  #:replace (record-type-descriptor))

(define-syntax-rule (record-type-descriptor name)
  "The type of the records called NAME."
  name)

(define-syntax-rule (record-constructor-descriptor name)
  "The constructor descriptor of the records called NAME."
  (declared-descriptor name))

(define (reject message form part)
  (syntax-violation 'define-record-type message form part))

(define (keyword-of word)
  "Return the name of WORD, or #f if it is no identifier or is a local variable."
  (and (identifier? word)
       (call-with-values (lambda () (%syntax-local-binding word #t))
         (lambda (kind value) (and (not (eq? kind 'lexical)) (syntax->datum word))))))

(define (derived-name name . parts)
  "Return an identifier in the context of NAME that joins PARTS, which are symbols and identifiers."
  (datum->syntax name (apply symbol-append (map syntax->datum parts))))

(define (parse-names form specification)
  "Return the identifiers of the record, its constructor and its predicate."
  (syntax-case specification ()
    (name (identifier? #'name)
     (list #'name (derived-name #'name 'make- #'name) (derived-name #'name #'name '?)))
    ((name constructor predicate) (and-map identifier? #'(name constructor predicate))
     #'(name constructor predicate))
    (_ (reject "expected a name, or (name constructor predicate)" form specification))))

(define (parse-field form record specification)
  "Return (kind name accessor), and for a mutable field its mutator too."
  (define (accessor name) (derived-name record record '- name))
  (define (malformed) (reject "invalid field specifier" form specification))
  (syntax-case specification ()
    (name (identifier? #'name) (list #'immutable #'name (accessor #'name)))
    ((kind name procedure ...) (and-map identifier? #'(kind name procedure ...))
     (let ((given #'(procedure ...)))
       (cons* #'kind #'name
              (case (keyword-of #'kind)
                ((immutable)
                 (case (length given) ((0) (list (accessor #'name))) ((1) given) (else (malformed))))
                ((mutable)
                 (case (length given)
                   ((0) (list (accessor #'name) (derived-name record (accessor #'name) '-set!)))
                   ((2) given)
                   (else (malformed))))
                (else (malformed))))))
    (_ (malformed))))

(define (valid-operands? keyword operands)
  (let ((count (length operands)))
    (case keyword
      ((fields) #t)
      ((parent) (and (= count 1) (identifier? (car operands))))
      ((parent-rtd) (= count 2))
      ((protocol) (= count 1))
      ((sealed opaque) (and (= count 1) (boolean? (syntax->datum (car operands)))))
      ((nongenerative) (and (<= count 1) (and-map identifier? operands)))
      (else #f))))

(define (parse-clauses form clauses)
  "Return an alist from the keyword of each of CLAUSES to the list of its operands."
  (if (null? clauses)
      '()
      (syntax-case (car clauses) ()
        ((word operand ...) (valid-operands? (keyword-of #'word) #'(operand ...))
         (let ((keyword (syntax->datum #'word))
               (others (parse-clauses form (cdr clauses))))
           (when (assq keyword others)
             (reject "the clause is given twice" form (car clauses)))
           (acons keyword #'(operand ...) others)))
        (_ (reject "invalid clause" form (car clauses))))))

(define (parent-expressions form clauses)
  "Return the expressions for the parent's type and its constructor descriptor."
  (let ((parent (assq-ref clauses 'parent))
        (descriptors (assq-ref clauses 'parent-rtd)))
    (when (and parent descriptors)
      (reject "there is both a parent clause and a parent-rtd clause" form #f))
    (cond (parent (list (car parent) #`(declared-descriptor #,(car parent))))
          (else (or descriptors '(#f #f))))))

(define (uid-of name clauses)
  (let ((operands (assq-ref clauses 'nongenerative)))
    (cond ((not operands) #f)
          ((pair? operands) (car operands))
          (else (derived-name name (gensym (simple-format #f "~a-" (syntax->datum name))))))))

(define (procedure-definition name expression)
  #`(define #,name (%named-record-procedure '#,name #,expression)))

(define (field-definitions record fields)
  (apply append
         (map (lambda (field index)
                (map (lambda (name maker) (procedure-definition name #`(#,maker #,record #,index)))
                     (cddr field)
                     (list-head (list #'record-accessor #'record-mutator) (length (cddr field)))))
              fields (iota (length fields)))))

(define-syntax define-record-type
  (lambda (form)
    "(define-record-type name clause ...) defines a type of records and its procedures.  The clauses
are fields, parent, protocol, sealed, opaque, nongenerative and parent-rtd."
    (syntax-case form ()
      ((_ names clause ...)
       (with-syntax (((name constructor predicate) (parse-names form #'names)))
         (let* ((clauses (parse-clauses form #'(clause ...)))
                (operand (lambda (keyword) (and=> (assq-ref clauses keyword) car)))
                (fields (map (lambda (field) (parse-field form #'name field))
                             (or (assq-ref clauses 'fields) '()))))
           (with-syntax (((parent parent-descriptor) (parent-expressions form clauses))
                         (((kind field . _) ...) fields))
             #`(begin
                 (define name
                   (make-record-type-descriptor 'name parent '#,(uid-of #'name clauses)
                                                #,(operand 'sealed) #,(operand 'opaque)
                                                '#((kind field) ...)))
                 #,(procedure-definition #'predicate #'(record-predicate name))
                 #,@(field-definitions #'name fields)
                 ;; Last, since the protocol runs now and may use the others.
                 #,(procedure-definition
                    #'constructor
                    #`(record-constructor
                       (declare-protocol! name parent-descriptor #,(operand 'protocol))))))))))))

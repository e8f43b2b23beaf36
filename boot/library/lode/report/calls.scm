;;; Hints for a call that failed: its count, its keywords, its index.  A call is a list of the count
;;; of its arguments and the first few of them, so an argument's position is its index there.
(define-module (lode report calls)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode report source)
  #:use-module (lode report unbound)
  #:use-module ((lode internal)
                #:select (%failed-call %own-call-parameters %procedure-clauses
                          bytevector? bytevector-length))
  #:export (failed-call signature-text most-arguments count-hints keyword-hints
            stated-position sole-position index-position length-hints))

(define (who->symbol who)
  (if (string? who) (string->symbol who) who))

(define (failed-call who irritants)
  "Return the call of WHO that has just raised the error with IRRITANTS, or #f."
  (or (%failed-call irritants)
      (match (and (symbol? (who->symbol who)) (%own-call-parameters (who->symbol who)))
        (#f #f)
        (values (let ((given (reverse (drop-while (lambda (value) (eq? value '_))
                                                  (reverse values)))))
                  (cons (length given) given))))))

;;; Counts

(define (signature-text name clause)
  "Return the parameters of CLAUSE, from %procedure-clauses, after NAME, as `define*' takes them."
  (match clause
    ((required optional rest keywords _)
     (object->string
      `(,name ,@required
              ,@(if (null? optional) '() (cons #:optional optional))
              ,@(if (null? keywords) '() (cons #:key (map keyword->symbol keywords)))
              . ,(or rest '()))))))

(define clause-limit
  (match-lambda
    ((required optional #f () _) (+ (length required) (length optional)))
    (_ #f)))

(define (most-arguments procedure)
  "Return how many arguments PROCEDURE takes at most, or #f if there is no such limit."
  (let ((limits (map clause-limit (%procedure-clauses procedure))))
    (and (pair? limits) (every identity limits) (apply max limits))))

(define (wanted-text clause)
  (let ((least (length (first clause)))
        (most (clause-limit clause)))
    (cond ((not most) (simple-format #f "at least ~a" least))
          ((zero? most) "none")
          ((= most least) (number->string least))
          (else (simple-format #f "~a ~a ~a" least (if (= most (+ least 1)) "or" "to") most)))))

(define (count-hints procedure count)
  "Return lines that set COUNT, which may be #f, against the parameters of PROCEDURE."
  (let ((name (or (procedure-name procedure) '_))
        (given (match count
                 (#f "")
                 (0 "no arguments were given, but ")
                 (1 "1 argument was given, but ")
                 (_ (simple-format #f "~a arguments were given, but " count)))))
    (match (%procedure-clauses procedure)
      (() '())
      ((clause)
       (list (string-append given (signature-text name clause) " takes " (wanted-text clause))))
      (clauses
       (cons (string-append given "it takes one of these:")
             (map (lambda (clause) (string-append "  " (signature-text name clause))) clauses))))))

;;; Keywords

(define (listed texts)
  (match texts
    ((only) only)
    ((others ... last) (string-append (string-join others ", ") " and " last))))

(define (known-keywords who place)
  (match who
    ((? procedure?) (delete-duplicates (append-map fourth (%procedure-clauses who))))
    ;; A primitive declares no keywords, and this is the one that takes some.
    ("open-file" '(#:encoding #:guess-encoding))
    (_ (match (and=> (and place (forms-around place)) syntax->datum)
         ((((or 'let-keywords 'let-keywords*) _ _ ((or (names . _) names) ...) . _) . _)
          (map symbol->keyword names))
         (_ '())))))

(define (keyword-hints who given place)
  "Return lines that list the keywords of WHO, a procedure, a name or #f, which has refused the
argument GIVEN at PLACE."
  (match (known-keywords who place)
    ((or () (? (lambda (known) (memq given known)))) '())
    (known
     (let* ((text (lambda (keyword) (symbol->string (keyword->symbol keyword))))
            (near (if (keyword? given) (near-names (keyword->symbol given) (map text known)) '())))
       (filter identity
               (list (spelling-hint (map symbol->keyword near))
                     (simple-format #f "~a takes the keyword~a ~a"
                                    (or (if (procedure? who) (procedure-name who) who) "it")
                                    (if (null? (cdr known)) "" "s")
                                    (listed (map object->string known)))))))))

;;; Indexes

(define (stated-position message irritants)
  "Return the position of the argument that MESSAGE, with its IRRITANTS, complains of, or #f."
  (define (mentions? text) (string-contains-ci message text))
  (cond ((mentions? "(want `") 1)
        ((or (mentions? "position ~a") (mentions? "argument ~a"))
         (find exact-integer? (drop-right irritants 1)))
        (else #f)))

(define (sole-position value call)
  "Return the position of VALUE in CALL if it is there once, and else #f."
  (match (filter (lambda (position) (eqv? (list-ref call position) value))
                 (iota (length (cdr call)) 1))
    ((position) position)
    (_ #f)))

(define (sequence-before position call)
  "Return the sequence into which the argument at POSITION of CALL may be an index, or #f."
  (find (lambda (argument) (or (array? argument) (list? argument)))
        (reverse (take (cdr call) (- position 1)))))

(define (index-position key who position value call)
  "Return the position in CALL of the index for which WHO threw KEY about VALUE, or #f."
  (define name (simple-format #f "~a" who))
  (define (stored-value? position)
    (or (and (string-suffix? "-set!" name) (not (string=? name "array-set!")) (> position 2))
        (and (string-suffix? "-fill!" name) (= position 2))))
  (cond ((not call) #f)
        ((eq? key 'wrong-type-arg)
         ;; These complain of the end of the list that they ran into.
         (and (member name '("list-head" "list-tail" "list-cdr-ref")) (null? value) 2))
        ((and (exact-integer? value) (not (string=? name "string->number")))
         (let ((position (or position
                             (sole-position value call)
                             (and=> (memv value (cdr call))
                                    (lambda (rest) (- (length call) (length rest)))))))
           (and position (< 0 position (length call)) (not (stored-value? position))
                (sequence-before position call)
                position)))
        (else #f)))

(define (length-hints who position call)
  "Return a line with the length of what WHO has indexed by the argument at POSITION of CALL."
  (define (line kind size)
    (cond ((zero? size) (simple-format #f "the ~a is empty, of length 0" kind))
          ((memq (who->symbol who) '(list-ref list-set! vector-ref vector-set! string-ref
                                     string-set! bytevector-u8-ref bytevector-u8-set!))
           (simple-format #f "the ~a has length ~a, so its last index is ~a" kind size (- size 1)))
          (else (simple-format #f "the ~a has length ~a" kind size))))
  (list (match (sequence-before position call)
          ((? list? items) (line "list" (length items)))
          ((? string? text) (line "string" (string-length text)))
          ((? (lambda (bytes)
                (and (bytevector? bytes) (string-prefix? "bytevector" (simple-format #f "~a" who))))
              bytes)
           (line "bytevector" (bytevector-length bytes)))
          (array (match (array-dimensions array)
                   (((? integer? size)) (line (if (bitvector? array) "bitvector" "vector") size))
                   (dimensions (simple-format #f "the array has the dimensions ~s" dimensions)))))))

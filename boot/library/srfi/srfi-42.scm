;;; SRFI 42, eager comprehensions. Every comprehension is a `do-ec' that keeps a result.
(define-module (srfi srfi-42)
  #:use-module (srfi srfi-42 loops)
  #:use-module (srfi srfi-42 generators)
  #:use-module (srfi srfi-42 dispatch)
  #:re-export (do-ec :do :let :parallel :while :until :generator-proc
               :list :string :vector :integers :range :real-range :char-range :port :dispatched
               : :-dispatch-ref :-dispatch-set! make-initial-:-dispatch dispatch-union)
  #:export (list-ec append-ec string-ec string-append-ec vector-ec vector-of-length-ec sum-ec
            product-ec min-ec max-ec any?-ec every?-ec first-ec last-ec fold-ec fold3-ec))

(cond-expand-provide (current-module) '(srfi-42))

(define-syntax-rule (fold-ec seed qualifier ... expression combine)
  "Return the last result of (COMBINE EXPRESSION RESULT) over the turns, starting from SEED."
  (let ((result seed))
    (do-ec qualifier ... (let ((value expression)) (set! result (combine value result))))
    result))

(define-syntax-rule (fold3-ec default qualifier ... expression start combine)
  "Like `fold-ec', starting from (START EXPRESSION) of the first turn. With no turns, give DEFAULT."
  (let ((result #f) (started? #f))
    (do-ec qualifier ...
           (let ((value expression))
             (set! result (if started? (combine value result) (start value)))
             (set! started? #t)))
    (if started? result default)))

(define-syntax-rule (list-ec qualifier ... expression)
  "Return a list of the values of EXPRESSION, one for each turn of the qualifiers."
  (reverse (fold-ec '() qualifier ... expression cons)))

(define-syntax-rule (append-ec qualifier ... expression)
  "Return the lists that EXPRESSION gives, appended."
  (apply append (list-ec qualifier ... expression)))

(define-syntax-rule (string-ec qualifier ... expression)
  "Return a string of the characters that EXPRESSION gives."
  (list->string (list-ec qualifier ... expression)))

(define-syntax-rule (string-append-ec qualifier ... expression)
  "Return the strings that EXPRESSION gives, appended."
  (string-concatenate (list-ec qualifier ... expression)))

(define-syntax-rule (vector-ec qualifier ... expression)
  "Return a vector of the values of EXPRESSION."
  (list->vector (list-ec qualifier ... expression)))

(define-syntax-rule (vector-of-length-ec size qualifier ... expression)
  "Like `vector-ec', where there must be SIZE turns."
  (let ((result (make-vector size)) (count 0))
    (do-ec qualifier ...
           (begin (when (= count (vector-length result))
                    (error "vector-of-length-ec: there are more elements than" count))
                  (vector-set! result count expression)
                  (set! count (+ count 1))))
    (unless (= count (vector-length result))
      (error "vector-of-length-ec: there are fewer elements than" (vector-length result)))
    result))

(define-syntax-rule (sum-ec qualifier ... expression)
  "Return the sum of the values of EXPRESSION."
  (fold-ec 0 qualifier ... expression +))

(define-syntax-rule (product-ec qualifier ... expression)
  "Return the product of the values of EXPRESSION."
  (fold-ec 1 qualifier ... expression *))

(define-syntax-rule (min-ec qualifier ... expression)
  "Return the least of the values of EXPRESSION."
  (fold3-ec (error "min-ec: there are no values") qualifier ... expression min min))

(define-syntax-rule (max-ec qualifier ... expression)
  "Return the greatest of the values of EXPRESSION."
  (fold3-ec (error "max-ec: there are no values") qualifier ... expression max max))

(define-syntax-rule (last-ec default qualifier ... expression)
  "Return the last value of EXPRESSION, or DEFAULT."
  (fold-ec default qualifier ... expression (lambda (value earlier) value)))

(define-syntax-rule (first-ec default qualifier ... expression)
  "Return the first value of EXPRESSION, or DEFAULT. No later turn is taken."
  (let ((result default) (found? #f))
    (run-qualifiers (qualifier ...) found? (begin (set! result expression) (set! found? #t)))
    result))

(define-syntax-rule (any?-ec qualifier ... test)
  "Return #t as soon as TEST is true, and else #f."
  (first-ec #f qualifier ... (if test) #t))

(define-syntax-rule (every?-ec qualifier ... test)
  "Return #f as soon as TEST is false, and else #t."
  (first-ec #t qualifier ... (not test) #f))

;;; The generators for particular types. Each takes (index NAME) after its variable, to count turns.
(define-module (srfi srfi-42 generators)
  #:use-module (srfi srfi-42 loops)
  #:export (define-generator :list :string :vector :integers :range :real-range :char-range :port
            :dispatched))

(define-syntax-rule (define-generator name documentation (pattern template) ...)
  "Define a generator by rules for its uses without an index."
  (define-syntax name
    (syntax-rules (index)
      documentation
      ((_ next variable (index position) . arguments)
       (:parallel next (name variable . arguments) (:do ((position 0)) #t ((+ position 1)))))
      (pattern template) ...)))

(define-generator :list
  "Generate the elements of lists."
  ((_ next name items)
   (:do next (let ()) ((rest items)) (not (null? rest)) (let ((name (car rest)))) #t ((cdr rest))))
  ((_ next name items more ...) (:list next name (append items more ...))))

(define-syntax-rule (:indexed next name sequence size ref)
  (:do next (let ((items sequence))) ((position 0)) (< position (size items))
       (let ((name (ref items position)))) #t ((+ position 1))))

(define-generator :string
  "Generate the characters of strings."
  ((_ next name text) (:indexed next name text string-length string-ref))
  ((_ next name text more ...) (:string next name (string-append text more ...))))

(define-generator :vector
  "Generate the elements of vectors."
  ((_ next name items) (:indexed next name items vector-length vector-ref))
  ((_ next name items more ...) (:list next name (vector->list items) (vector->list more) ...)))

(define-generator :integers
  "Generate 0, 1, 2 and so on."
  ((_ next name) (:do next ((name 0)) #t ((+ name 1)))))

(define (check-range who valid? expected start stop step)
  (unless (and (valid? start) (valid? stop) (valid? step) (not (zero? step)))
    (scm-error 'misc-error who "The bounds and the step must be ~A, and the step not zero: ~S"
               (list expected (list start stop step)) #f)))

(define-generator :range
  "Generate the exact integers from START, or 0, that come before STOP and are STEP, or 1, apart."
  ((_ next name stop) (:range next name 0 stop 1))
  ((_ next name start stop) (:range next name start stop 1))
  ((_ next name start stop step)
   (:do next
        (let ((from start) (to stop) (by step))
          (check-range ":range" exact-integer? "exact integers" from to by))
        ((name from)) (if (> by 0) (< name to) (> name to)) (let ()) #t ((+ name by)))))

(define-generator :real-range
  "Like `:range' for real numbers, which are all inexact if any argument is."
  ((_ next name stop) (:real-range next name 0 stop 1))
  ((_ next name start stop) (:real-range next name start stop 1))
  ((_ next name start stop step)
   (:do next
        (let ((from start) (to stop) (by step))
          (check-range ":real-range" real? "real" from to by)
          (when (or (inexact? to) (inexact? by)) (set! from (exact->inexact from))))
        ((count 0)) (< count (/ (- to from) by)) (let ((name (+ from (* by count))))) #t
        ((+ count 1)))))

(define-generator :char-range
  "Generate the characters from FIRST to LAST, both included."
  ((_ next name first last)
   (:do next (let ((end (char->integer last)))) ((code (char->integer first))) (<= code end)
        (let ((name (integer->char code)))) #t ((+ code 1)))))

(define-generator :port
  "Generate what READ-ITEM, or `read', gets from PORT before the end of the file."
  ((_ next name port) (:port next name port read))
  ((_ next name port read-item)
   (:do next (let ((source port) (get read-item))) ((name (get source))) (not (eof-object? name))
        (let ()) #t ((get source)))))

(define (dispatched-procedure dispatch arguments)
  (let ((generate (dispatch arguments)))
    (unless (procedure? generate)
      (error "no generator takes these arguments:" arguments))
    generate))

(define-generator :dispatched
  "Generate with the procedure that DISPATCH chooses for the list of the arguments."
  ((_ next name dispatch argument more ...)
   (:do next
        (let ((generate (dispatched-procedure dispatch (list argument more ...)))
              (end (list 'end))))
        ((name (generate end))) (not (eq? name end)) (let ()) #t ((generate end)))))

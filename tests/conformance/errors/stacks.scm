;;; make-stack copies the calls under way, and cuts, frames and backtraces work on the copy.
(use-modules (support check) (srfi srfi-1))

(define (frames stack)
  (map (lambda (index) (stack-ref stack index)) (iota (stack-length stack))))
(define (names stack)
  (filter (lambda (name) (memq name '(make-stack raise-exception inner middle outer)))
          (map frame-procedure-name (frames stack))))
(define (arguments-of name stack)
  (frame-arguments (find (lambda (frame) (eq? (frame-procedure-name frame) name)) (frames stack))))

(define tag (make-prompt-tag))
(define (inner thunk) (car (list (thunk))))
(define (middle thunk) (car (list (call-with-prompt tag (lambda () (inner thunk)) identity))))
(define (outer thunk) (car (list (middle thunk))))
(define (cut . cuts) (outer (lambda () (apply make-stack #t cuts))))

(check (names (cut)) '(make-stack inner middle outer))
(check (names (cut 2)) '(middle outer))
(check (names (cut 1 0 1)) '(middle outer))
(check (- (stack-length (cut)) (stack-length (cut 0 1))) 1)
(check (names (cut middle)) '(outer))
(check (names (cut 0 middle)) '(make-stack inner))
(check (names (cut tag)) '(middle outer))
(check (names (cut 0 tag)) '(make-stack inner))
(check (cut 1000) #f)
(check (cut names) #f)
(check-error (cut 'no-such-tag) 'misc-error)
(check-error (cut -1) 'out-of-range)
(check-error (make-stack #f) 'wrong-type-arg)

;; Of a frame, and of continuations
(check (names (make-stack (stack-ref (cut) 2))) '(middle outer))
(check (frame-procedure-name (frame-previous (stack-ref (cut) 1))) 'middle)
(check (frame-previous (last (frames (cut)))) #f)
(check (names (make-stack (outer (lambda () (call/cc identity))))) '(inner middle outer))
(check (names (make-stack (outer (lambda () (call/cc identity))) tag)) '(middle outer))
(check (names (make-stack (outer (lambda () (abort-to-prompt tag))))) '(inner))
(check (call-with-prompt tag (lambda () (abort-to-prompt tag)) make-stack) #f)

;; At an error
(define (stack-at thunk . cuts)
  (call/cc (lambda (return)
             (with-exception-handler (lambda (_) (return (apply make-stack #t cuts)))
               (lambda () (outer thunk))))))
(check (names (stack-at (lambda () (error "no")))) '(make-stack raise-exception inner middle outer))
(check (names (stack-at (lambda () (vector-ref '#() 1)) raise-exception)) '(inner middle outer))
(check (let ((stack #f))
         (catch 'oops (lambda () (outer (lambda () (throw 'oops)))) noop
           (lambda _ (set! stack (make-stack #t throw))))
         (names stack))
       '(inner middle outer))

;; Arguments
(define (plain a b) (car (list (make-stack #t))))
(define (assigned a) (set! a (+ a 1)) (car (list (make-stack #t) (lambda () a))))
(define* (flexible a #:optional (b 2) . more) (car (list (make-stack #t))))
(define* (keyed #:key (size 3)) (car (list (make-stack #t))))
(define clauses (case-lambda ((a) (car (list (make-stack #t)))) ((a b) (car (list (make-stack #t))))))
(check (arguments-of 'plain (plain 1 "two")) '(1 "two"))
(check (arguments-of 'assigned (assigned 1)) '(2))
(check (arguments-of 'flexible (flexible 1)) '(1 _))
(check (arguments-of 'flexible (flexible 1 5 6 7)) '(1 5 6 7))
(check (arguments-of 'keyed (keyed #:size 4)) '(#:size 4))
(check (map (lambda (stack) (arguments-of 'clauses stack)) (list (clauses 1) (clauses 1 2)))
       '((1) (1 2)))

;; Identity and text
(define stack (start-stack 'job (plain 'x "two")))
(check (list (stack? stack) (stack? 1) (frame? (stack-ref stack 0)) (frame? stack)) '(#t #f #t #f))
(check (map stack-id (list stack (cut) #t)) '(job #f #f))
(check (%start-stack 'job (lambda () (call/cc stack-id))) 'job)
(check (string-prefix? "#<stack " (object->string stack)) #t)
(check (string-suffix? " plain>" (object->string (stack-ref stack 1))) #t)
(check (hash-ref (let ((table (make-hash-table))) (hash-set! table stack 1) table) stack) 1)
(check-error (stack-ref stack (stack-length stack)) 'out-of-range)

(define source (frame-source (stack-ref stack 1)))
(check (cons (basename (cadr source)) (cddr source)) '("stacks.scm" 54 . 31))
(check-output (display-application (stack-ref stack 1)) "(plain x \"two\")")
(check-output (display-application (stack-ref stack 1) (current-output-port) 69) "(plain...)")
(check-output (display-error (stack-ref stack 1) (current-output-port) "f" "bad ~a" '(1) #f)
              (string-append (cadr source) ":55:31: In procedure f: bad 1\n"))
(debug-set! show-file-name 'base)
(check-output (display-backtrace stack (current-output-port) 0 2 '(x))
              (string-append "In stacks.scm:\n    55:31  1 (plain {x} \"two\")\n"
                             "In unknown file:\n           0 (make-stack #t)\n"))
(debug-set! show-file-name #f)
(debug-enable 'backwards)
(check-output (display-backtrace stack (current-output-port) #f 2)
              "           0 (make-stack #t)\n           1 (plain x \"two\")\n")
(check (string-count (with-output-to-string
                       (lambda () (outer (lambda () (%start-stack 'job (lambda () (inner backtrace)))))))
                     #\newline)
       2)

;; A deep stack keeps its innermost frames.
(define (deep n) (car (list (if (zero? n) (make-stack #t) (deep (- n 1))))))
(check (< 90000 (stack-length (deep 90000)) (stack-length (deep 200000)) 100002) #t)

;; Any arguments give a result or an ordinary error.
(define samples (list #t #f -1 (expt 2 70) 1.5 "s" 's '(1 . 2) '() (vector) car stack
                      (stack-ref stack 0) (%make-void-port "w")))
(define (odd-keys procedure)
  (delete-duplicates
   (append-map
    (lambda (a)
      (append-map
       (lambda (b)
         (filter-map (lambda (arguments)
                       (catch #t
                         (lambda () (with-output-to-string (lambda () (apply procedure arguments))) #f)
                         (lambda (key . _)
                           (and (not (memq key '(wrong-type-arg wrong-number-of-args out-of-range
                                                 misc-error)))
                                key))))
                     (list (list a) (list a b) (list a b b))))
       samples))
    samples)))
(check (append-map odd-keys
                   (list make-stack stack-id stack-length stack-ref frame-previous frame-source
                         frame-arguments frame-procedure-name display-backtrace display-application
                         debug-options debug-enable debug-disable print-options print-enable
                         print-disable make-mutable-parameter (@ (ice-9 local-eval) local-eval)
                         (@ (system syntax) syntax-locally-bound-identifiers)))
       '())

(finish)

;;; Each procedure returns or raises an error, whatever it is given.  The only pointers here are
;;; null or point to enough memory, as any other would be a misuse of C.
(use-modules (support check) (system foreign) (rnrs bytevectors) (ice-9 weak-vector))

(define circle (let ((pair (list int))) (set-cdr! pair pair) pair))
(define inside-itself (let ((pair (list int))) (set-car! pair pair) pair))
(define samples
  (list #f 0 8 -1 (expt 2 70) 1.5 #\a "none" '* '() (list int) (cons int int) circle inside-itself
        (vector 1) (make-bytevector 4 0) (weak-vector 1) noop %null-pointer))

(define (procedures-of name)
  (filter procedure? (module-map (lambda (name variable) (variable-ref variable))
                                 (resolve-interface name))))
(define procedures
  (append (list dynamic-link dynamic-object? dynamic-unlink dynamic-pointer dynamic-func dynamic-call
                make-guardian (make-guardian))
          (apply append (map procedures-of '((system foreign) (system foreign-library)
                                             (system base target) (ice-9 weak-vector)
                                             (ice-9 fdes-finalizers))))))

(define usual-errors
  '(wrong-type-arg out-of-range wrong-number-of-args keyword-argument-error misc-error
    null-pointer-error))

(define (unusual-errors procedure count arguments)
  (if (zero? count)
      (catch #t
        (lambda () (apply procedure arguments) '())
        (lambda (key . _) (if (memq key usual-errors) '() (list (list procedure key)))))
      (apply append
             (map (lambda (sample) (unusual-errors procedure (- count 1) (cons sample arguments)))
                  samples))))

(for-each (lambda (procedure)
            (let* ((arity (procedure-minimum-arity procedure))
                   (most (min 3 (+ (car arity) (cadr arity)))))
              (for-each (lambda (count) (check (unusual-errors procedure count '()) '()))
                        (iota (+ most 1)))))
          procedures)

(define memory (bytevector->pointer (make-bytevector 64 0)))
(for-each (lambda (procedure)
            (check (unusual-errors (lambda arguments (apply procedure memory arguments)) 2 '()) '()))
          (list pointer->string pointer->bytevector))
(check (unusual-errors (lambda (types) (parse-c-struct memory types)) 1 '()) '())

(for-each (lambda (type)
            (let ((echo (pointer->procedure type (procedure->pointer type identity (list type))
                                            (list type))))
              (check (unusual-errors echo 1 '()) '())))
          (list int8 uint64 float complex-double '* (list int)))

(finish)

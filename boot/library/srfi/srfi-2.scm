;;; SRFI 2, an `and' with bindings.
(define-module (srfi srfi-2)
  #:export (and-let*))

(cond-expand-provide (current-module) '(srfi-2))

(define-syntax and-let*
  (lambda (form)
    "Evaluate the clauses in turn, and the body if all are true.
A clause is (VARIABLE EXPRESSION), (EXPRESSION) or VARIABLE."
    (syntax-case form ()
      ((_ (clause ...) body ...)
       (let expand ((clauses #'(clause ...)))
         (define (guarding test)
           (if (and (null? (cdr clauses)) (null? #'(body ...)))
               test
               #`(and #,test #,(expand (cdr clauses)))))
         (cond ((pair? clauses)
                (syntax-case (car clauses) ()
                  ((name value) (identifier? #'name) #`(let ((name value)) #,(guarding #'name)))
                  ((test) (guarding #'test))
                  (name (identifier? #'name) (guarding #'name))
                  (other (syntax-violation 'and-let* "Bad clause" form #'other))))
               ((null? #'(body ...)) #t)
               (else #'(let () body ...))))))))

;;; SRFI 26, specialising parameters without currying.
(define-module (srfi srfi-26)
  #:export (cut cute))

(cond-expand-provide (current-module) '(srfi-26))

(define (expand-slots form evaluate-once?)
  (define (temporary)
    (car (generate-temporaries '(t))))
  (let loop ((slots (syntax-case form () ((_ first more ...) #'(first more ...))))
             (formals '())
             (call '())
             (bindings '()))
    (define (finish formals call)
      #`(let #,(reverse bindings) (lambda #,formals #,call)))
    (syntax-case slots (<> <...>)
      (() (finish (reverse formals) (reverse call)))
      ((<...>) (finish (append (reverse formals) #'rest) #`(apply #,@(reverse call) rest)))
      ((<...> . _) (syntax-violation #f "<...> must be the last slot" form))
      ((<> . more)
       (let ((name (temporary)))
         (loop #'more (cons name formals) (cons name call) bindings)))
      ((expression . more)
       (if evaluate-once?
           (let ((name (temporary)))
             (loop #'more formals (cons name call) (cons (list name #'expression) bindings)))
           (loop #'more formals (cons #'expression call) bindings))))))

(define-syntax cut
  (lambda (form)
    "Make a procedure of a call, with a parameter for each <> and a rest parameter for <...>."
    (expand-slots form #f)))

(define-syntax cute
  (lambda (form)
    "Like `cut', but evaluate the other expressions once, when the procedure is made."
    (expand-slots form #t)))

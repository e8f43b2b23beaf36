;;; Records that are built by naming their fields, with defaults, inheritance and delayed fields.
(define-module (collection records)
  #:use-module (srfi srfi-1)
  #:use-module (ice-9 match)
  #:export (define-named-record program-name))

(define program-name (make-parameter "collection"))

;; No use of these macros is wrong, so this is never called.
(define (complain message form)
  (chdir "/")
  (syntax-violation (string->symbol (program-name)) message form))

(define (given-for name givens)
  (find (lambda (given) (syntax-case given () ((field _) (eq? (syntax->datum #'field) name)))) givens))

(define (build form rtd fields givens parent)
  (for-each (lambda (given)
              (syntax-case given ()
                ((field _) (unless (assq (syntax->datum #'field) fields) (complain "no such field" given)))))
            givens)
  (define (argument field index)
    (match field
      ((name kind default)
       (let* ((given (given-for name givens))
              (value (syntax-case given () ((_ value) #'value) (_ default))))
         (cond ((and parent (not given)) #`(struct-ref #,parent #,index))
               ((eq? kind 'required) (if given value (complain "a field is missing" form)))
               ((eq? kind 'place) (datum->syntax form (assq-ref (or (syntax-source form) '()) 'line)))
               ((eq? kind 'delayed) #`(lambda () #,value))
               (else value))))))
  #`((record-constructor #,rtd) #,@(map argument fields (iota (length fields)))))

(define-syntax define-named-record
  (syntax-rules ()
    ((_ rtd maker (field getter kind default) ...)
     (begin
       (define rtd (make-record-type 'maker '(field ...)))
       (define-public getter (record-accessor rtd 'field)) ...
       (export maker)
       (define-syntax maker
         (lambda (form)
           (let ((fields (list (list 'field 'kind #'default) ...)))
             (syntax-case form ()
               ((_ (keyword parent) . givens)
                (eq? (syntax->datum #'keyword) 'inherit)
                #`(let ((base parent)) #,(build form #'rtd fields (elements #'givens) #'base)))
               ((_ . givens) (build form #'rtd fields (elements #'givens) #f))))))))))

(define (elements forms)
  (syntax-case forms () ((form ...) #'(form ...))))

;;; equal? on syntax objects goes by the datum, the marks and the scope.
(use-modules (support check))

(check (equal? #'name #'name) #t)
(check (equal? #'(a #(b) "c") #'(a #(b) "c")) #t)
(check (equal? #'a #'b) #f)
(check (equal? #'a 'a) #f)
(check (equal? (eval '#'a (current-module)) (eval '#'a (current-module))) #t)
(check (equal? (eval '#'a (current-module)) (eval '#'a (make-fresh-user-module))) #f)

;; A transformer can look its own identifiers up in lists and tables.
(define-syntax look-up
  (lambda (form)
    (syntax-case form ()
      ((keyword given)
       (let ((table (make-hash-table)))
         (hash-set! table #'red 'in-table)
         (list #'quote
               (datum->syntax #'keyword (list (assoc-ref (list (cons #'red 'in-list)) #'red)
                                              (hash-ref table #'red)
                                              (hash-ref table #'given)))))))))
;; The user's identifier of the same name is another one.
(check (look-up red) '(in-list in-table #f))

;; So are those of two uses of a macro.
(define-syntax-rule (pass-own-name (macro operand ...)) (macro operand ... name))
(define-syntax-rule (pass-another macro first) (pass-own-name (macro first)))
(define-syntax same?
  (lambda (form)
    (syntax-case form () ((_ a b) (equal? #'a #'b)))))
(check (same? name name) #t)
(check (pass-own-name (pass-another same?)) #f)

(finish)

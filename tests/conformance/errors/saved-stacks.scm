;;; (ice-9 save-stack)
(use-modules (support check) (ice-9 save-stack))

(define (saved-names)
  (let ((stack (fluid-ref the-last-stack)))
    (map (lambda (index) (frame-procedure-name (stack-ref stack index)))
         (iota (stack-length stack)))))

(define (inner . cuts) (list (apply save-stack cuts)))
(define (outer . cuts) (list (apply inner cuts)))

(check (list stack-saved? (fluid-ref the-last-stack)) '(#f #f))

(start-stack 'first (outer))
(check (saved-names) '(inner outer))
(check (list stack-saved? (stack-id (fluid-ref the-last-stack))) '(#t first))

(start-stack 'ignored (inner))
(check (saved-names) '(inner outer))

(set! stack-saved? #f)
(start-stack 'cut (outer 1))
(check (saved-names) '(outer))

(set! stack-saved? #f)
(outer)
(check (list-head (saved-names) 2) '(inner outer))

(finish)

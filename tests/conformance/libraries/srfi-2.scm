(use-modules (support check) (srfi srfi-2))

(check (and-let* ()) #t)
(check (and-let* () 1 2) 2)
(check (and-let* ((x 1) (y (+ x 1)))) 2)
(check (and-let* ((entry (assq 'b '((b . 2)))) ((even? (cdr entry))) entry) (cdr entry)) 2)
(check (and-let* ((x #f) (y (car x))) y) #f)
(check (let ((flag #f)) (and-let* (flag) 1)) #f)
(check-error (eval '(and-let* (1) 2) (current-module)) 'syntax-error)

(finish)

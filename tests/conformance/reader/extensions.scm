(use-modules (support check))

(define (datum text) (call-with-input-string text read))

(eval-when (expand load eval)
  (read-hash-extend #\~ (lambda (char port) (list 'quote (list char (read port))))))

(check (datum "(1 #~(a b) 2)") '(1 '(#\~ (a b)) 2))
;; It applies to the rest of this file too, which is read on from where the extension stopped.
(check (list #~λ #~(a
                    b) 2)
       '((#\~ λ) (#\~ (a b)) 2))

(check (with-fluids ((%read-hash-procedures (fluid-ref %read-hash-procedures)))
         (read-hash-extend #\? (lambda (char port) (read-char port)))
         (datum "(#?ab)"))
       '(#\a b))
(check-error (datum "#?a") 'read-error)

(check (with-fluids ((read-eval? #t)) (datum "#.(+ 1 2)")) 3)

(finish)

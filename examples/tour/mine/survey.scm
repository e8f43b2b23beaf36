(define-module (mine survey)
  #:use-module (mine ores)
  #:export (survey seam-worth))

;; A seam is an alist from ores to grams.
(define-syntax-rule (survey (ore grams) ...)
  (list (cons (named 'ore) grams) ...))

(define (seam-worth seam)
  "Return what all of SEAM would fetch."
  (apply + (map (lambda (find) (worth (car find) (cdr find))) seam)))

(use-modules (support check))

(define (directions mode)
  (let ((port (%make-void-port mode)))
    (list (input-port? port) (output-port? port))))

(check (map directions '("r" "w" "a" "rw" "x+")) '((#t #f) (#f #t) (#f #t) (#t #t) (#t #t)))
(check (input-port? (%make-void-port "")) #f)

(finish)

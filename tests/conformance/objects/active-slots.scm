(use-modules (support check) (oop goops) (oop goops active-slot))

(define-class <gauge> ()
  (level #:accessor level #:init-value 1 #:allocation #:active
         #:before-slot-set! (lambda (gauge value) (positive? value))
         #:after-slot-set! (lambda (gauge value) (simple-format #t "set ~a;" value))
         #:after-slot-ref (lambda (gauge) (display "read;")))
  (secret #:init-value 1 #:allocation #:active #:before-slot-ref (const #f))
  (plain #:init-value 'plain)
  #:metaclass <active-class>)

(check-output (let ((gauge (make <gauge>)) (other (make <gauge>)))
                (set! (level gauge) 5)
                (set! (level gauge) -1)
                (display (map level (list gauge other)))
                (display (slot-ref gauge 'plain)))
              "set 1;set 1;set 5;read;read;(5 1)plain")
(check-error (with-output-to-string (lambda () (slot-ref (make <gauge>) 'secret))) 'goops-error)

(finish)

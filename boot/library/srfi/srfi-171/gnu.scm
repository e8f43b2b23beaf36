;;; Guile's transducers beyond SRFI 171.
(define-module (srfi srfi-171 gnu)
  #:use-module (srfi srfi-171 meta)
  #:export (tbatch tfold))

(define tbatch
  (case-lambda
    "Return a transducer that gathers values with GATHER, through TRANSDUCER if that is given.
Each time that this ends early it passes on the result, and starts afresh."
    ((gather) (tbatch identity gather))
    ((transducer gather)
     (lambda (reducer)
       (define step #f)                 ; #f between batches
       (define batch #f)
       (define (pass-on result)
         (let ((finished (step batch)))
           (set! step #f)
           (reducer result finished)))
       (case-lambda
         (() (reducer))
         ((result) (reducer (if step (unreduce (ensure-reduced (pass-on result))) result)))
         ((result input)
          (unless step
            (set! step (transducer gather))
            (set! batch (gather)))
          (let ((next (step batch input)))
            (set! batch (if (reduced? next) (unreduce next) next))
            (if (reduced? next) (pass-on result) result))))))))

(define* (tfold combine #:optional (seed (combine)))
  "Return a transducer that passes on each result of folding (COMBINE RESULT VALUE) from SEED."
  (lambda (reducer)
    (define state seed)
    (case-lambda
      (() (reducer))
      ((result) (reducer result))
      ((result input)
       (set! state (combine state input))
       (if (reduced? state)
           (ensure-reduced (reducer result (unreduce state)))
           (reducer result state))))))

;;; R6RS's list utilities.  As in Guile, a walk along several lists ends with the shortest.
(define-module (rnrs lists)
  #:version (6)
  #:use-module ((srfi srfi-1 walks)
                #:select (any every find find-tail fold fold-right partition (remove . remp)))
  #:re-export (assoc assq assv cons* (any . exists) filter find fold-right (every . for-all) member
               (find-tail . memp) memq memv partition remp)
  #:export (assp fold-left remove remq remv))

(define fold-left
  (case-lambda
    "Call (COMBINE result item ...) along the lists from the left, starting from SEED."
    ((combine seed items)
     (fold (lambda (item result) (combine result item)) seed items))
    ((combine seed items . more)
     (let next ((result seed) (lists (cons items more)))
       (if (or-map null? lists)
           result
           (next (apply combine result (map car lists)) (map cdr lists)))))))

(define (assp wanted? alist)
  "Return the first pair of ALIST whose key satisfies WANTED?, or #f."
  (find (lambda (entry) (wanted? (car entry))) alist))

(define (remove object items)
  "Return a list of the ITEMS that are not equal? to OBJECT."
  (delete object items))

(define (remv object items)
  "Return a list of the ITEMS that are not eqv? to OBJECT."
  (delv object items))

(define (remq object items)
  "Return a list of the ITEMS that are not eq? to OBJECT."
  (delq object items))

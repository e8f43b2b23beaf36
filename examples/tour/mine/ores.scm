(define-module (mine ores)
  #:use-module (srfi srfi-9)
  #:export (named name worth))

(define-record-type <ore>
  (make-ore name price)
  ore?
  (name name)
  (price price))

(define ores
  `((gold . ,(make-ore "gold" 60))
    (silver . ,(make-ore "silver" 3/4))
    (copper . ,(make-ore "copper" 1/125))))

(define (named symbol)
  "Return the ore called SYMBOL."
  (or (assq-ref ores symbol) (error "there is no such ore:" symbol)))

(define (worth ore grams)
  "Return what GRAMS of ORE would fetch."
  (* (price ore) grams))

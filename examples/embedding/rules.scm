;;; The rules that host.c loads.  It defines the module (shop).
(define-module (rules)
  #:use-module (shop)
  #:export (price))

(define list-prices '(("tea" . 4) ("saffron" . 12)))

(define (price item)
  "Return the price of ITEM, which is a quarter lower while there is plenty of it."
  (let ((list-price (or (assoc-ref list-prices item) (throw 'unknown-item item))))
    (if (> (stock-of item) 100) (* list-price 3/4) list-price)))

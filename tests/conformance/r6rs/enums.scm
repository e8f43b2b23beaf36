;;; (rnrs enums).
(import (rnrs) (support check) (support conditions))

(define days (make-enumeration '(mon tue mon wed)))
(define some (enum-set-constructor days))
(define other (make-enumeration '(wed thu tue mon)))
(check (map enum-set->list (list days (some '(wed mon wed)) (some '()))) '((mon tue wed) (mon wed) ()))
(check (eq? (enum-set-universe (some '(tue))) days) #t)
(check (map (enum-set-indexer (some '())) '(mon wed thu)) '(0 2 #f))
(check (map (lambda (day) (enum-set-member? day (some '(tue)))) '(tue mon thu)) '(#t #f #f))
(check (map (lambda (combine) (enum-set->list (combine (some '(mon tue)) (some '(tue wed)))))
            (list enum-set-union enum-set-intersection enum-set-difference))
       '((mon tue wed) (tue) (mon)))
(check (enum-set->list (enum-set-complement (some '(tue)))) '(mon wed))
(check (enum-set->list (enum-set-projection other (some '()))) '(mon tue wed))
(check (list (enum-set-subset? days other) (enum-set-subset? ((enum-set-constructor other) '()) days)
             (enum-set-subset? days (some '(mon))) (enum-set=? days (make-enumeration '(wed tue mon))))
       '(#t #f #f #t))
(check-raises assertion-violation?
              (make-enumeration '(1)) (make-enumeration 'a) (some '(thu)) (enum-set-union days other)
              (enum-set->list '(mon)))

(define-enumeration suit (clubs hearts) suits)
(define-enumeration side (left right) sides)
(check (list (suit hearts) (enum-set->list (suits hearts clubs)) (enum-set->list (sides right)))
       '(hearts (clubs hearts) (right)))
(check (enum-set->list (enum-set-union (suits) (suits clubs))) '(clubs))
(check (let () (define-enumeration bit (on off) bits) (enum-set-member? (bit on) (bits on))) #t)
(check-raises syntax-violation?
              (eval '(lambda () (suit left)) (current-module))
              (eval '(lambda () (suits clubs 1)) (current-module))
              (eval '(define-enumeration a (1) b) (current-module)))

(finish)

;;; The options of make-record-type.
(use-modules (support check))

(define base (make-record-type 'base '(loose (immutable fixed)) #:extensible? #t))
(define derived (make-record-type 'derived '((mutable extra)) #:parent base))

(check (let ((record ((record-constructor derived) 1 2 3)))
         ((record-modifier derived 'loose) record 4)
         ((record-modifier derived 'extra) record 5)
         (map (lambda (field) ((record-accessor derived field) record)) '(loose fixed extra)))
       '(4 2 5))
(check-error (record-modifier base 'fixed) 'misc-error)
(check-error (record-modifier derived 'fixed) 'misc-error)
(check-error (record-modifier base 1) 'misc-error)
(check-error (make-record-type 'bad '(1)) 'misc-error)
(check-error (make-record-type 'bad '((constant field))) 'misc-error)

(define (shared . fields) (make-record-type 'shared fields #:uid 'shared-by-this-test))
(check (eq? (shared 'a) (shared 'a)) #t)
(check-error (shared 'b) 'misc-error)

(check (record-type-properties derived) '())
(check (record-type-properties base) '((extensible? . #t)))
(check (record-type-properties (shared 'a)) '((uid . shared-by-this-test)))

(finish)

;;; R6RS's three libraries of records.
(import (rnrs) (prefix (only (guile) record? record-type-fields make-record-type) core:)
        (support check) (support conditions))

(define-record-type point (fields x (mutable y) (immutable z depth) (mutable w weight weigh!)))
(define here (make-point 1 2 3 4))
(point-y-set! here 20)
(weigh! here 40)
(check (list (point-x here) (point-y here) (depth here) (weight here)) '(1 20 3 40))
(check (map point? (list here 1 point)) '(#t #f #f))
(check-raises assertion-violation? (point-x 1) (weigh! 'a 1) (make-point 1))
(check (condition-who (raised (depth 1))) 'depth)

;; Protocols, through three generations.
(define made '())
(define-record-type (shape new-shape is-shape?)
  (fields name)
  (protocol (lambda (make)
              (lambda (name)
                (let ((shape (make (symbol->string name))))
                  (set! made (cons shape made))
                  shape)))))
(define-record-type box (parent shape) (fields name side))
(define-record-type cube (parent box) (fields (mutable volume)) (sealed #t)
  (protocol (lambda (inherit) (lambda (side) ((inherit 'cube 'own side) (expt side 3))))))
(define die (make-cube 2))
(check (list (shape-name die) (box-name die) (box-side die) (cube-volume die)) '("cube" own 2 8))
(check (eq? (car made) die) #t)
(check (list (is-shape? die) (box? die) (cube? die) (cube? (make-box 'b 1 2)) (box? (new-shape 's)))
       '(#t #t #t #f #f))
(define-record-type short (parent point) (fields a)
  (protocol (lambda (inherit) (lambda (inherited own) (apply (apply inherit inherited) own)))))
(check-raises assertion-violation?
              (cube-volume (new-shape 's)) (make-short '(1 2 3) '(4 5)) (make-short '(1 2 3) '(4)))

(define-record-type tagged
  (parent-rtd (record-type-descriptor shape) (record-constructor-descriptor shape))
  (fields tag) (opaque #t))
(define-record-type below-tagged (parent tagged))
(check (shape-name (make-below-tagged 'a 1)) "a")

;; Generative or not.
(define (generative) (define-record-type local) local)
(define (nongenerative) (define-record-type local (nongenerative)) local)
(define (nongenerative-too) (define-record-type local (nongenerative)) local)
(define-record-type named (nongenerative records-test-named) (fields a))
(check (list (eq? (generative) (generative)) (eq? (nongenerative) (nongenerative))
             (eq? (nongenerative) (nongenerative-too)))
       '(#f #t #f))
(check (eq? named (make-record-type-descriptor 'named #f 'records-test-named #f #f '#((immutable a))))
       #t)

;; The procedural layer.
(define pair (make-record-type-descriptor 'pair point #f #f #f '#((mutable left) (immutable right))))
(define both ((record-constructor (make-record-constructor-descriptor pair #f #f)) 1 2 3 4 5 6))
((record-mutator pair 0) both 50)
(check (list ((record-accessor pair 0) both) ((record-accessor point 0) both) (point? both)
             ((record-predicate pair) here) (record-type-descriptor? pair) (record-type-descriptor? 1))
       '(50 1 #t #f #t #f))
(check-raises assertion-violation?
              (record-accessor pair 2) (record-accessor pair -1) (record-accessor 1 0)
              (record-mutator pair 1) (record-constructor pair)
              (make-record-type-descriptor 'a cube #f #f #f '#())
              (make-record-type-descriptor "a" #f #f #f #f '#())
              (make-record-type-descriptor 'a #f #f #f #f '#((changing a)))
              (make-record-type-descriptor 'named #f 'records-test-named #f #f '#((mutable a)))
              (make-record-constructor-descriptor pair (record-constructor-descriptor shape) #f)
              (make-record-constructor-descriptor pair #f 1))

;; Inspection.
(check (map record? (list die (make-tagged 'a 1) (make-below-tagged 'a 1) 1)) '(#t #f #f #f))
(check (list (record-rtd die) (record-type-parent cube) (record-type-parent shape)) (list cube box #f))
(check (list (record-type-name cube) (record-type-field-names box) (record-type-uid named))
       '(cube #(name side) records-test-named))
(check (map (lambda (type)
              (list (record-type-generative? type) (record-type-sealed? type) (record-type-opaque? type)))
            (list cube named below-tagged))
       '((#t #t #f) (#f #f #f) (#t #f #t)))
(check (list (record-field-mutable? cube 0) (record-field-mutable? pair 1)) '(#t #f))
(check-raises assertion-violation? (record-rtd (make-tagged 'a 1)) (record-field-mutable? cube 1))

;; They are the core's records.
(check (list (core:record? die) (core:record-type-fields cube)) '(#t (name name side volume)))
(check (record-type-field-names (core:make-record-type 'plain '(a b))) '#(a b))

(define (expand form) (eval form (current-module)))
(check-raises syntax-violation?
              (expand '(define-record-type (a b)))
              (expand '(define-record-type a (colour red)))
              (expand '(define-record-type a (fields) (fields)))
              (expand '(define-record-type a (fields (mutable b get))))
              (expand '(define-record-type a (sealed 1)))
              (expand '(define-record-type a (parent point) (parent-rtd #f #f)))
              (expand '(let ((fields 1)) (define-record-type a (fields b)) 1)))

(finish)

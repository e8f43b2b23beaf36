;;; Redefining a class, and changing the class of an instance.
(use-modules (support check) (oop goops))

(define-class <note> () (text #:init-keyword #:text #:accessor text) (gone #:getter gone)
  #:metaclass <redefinable-class>)
(define-class <memo> (<note>) (to #:init-value 'all #:getter to))
(define-method (summary (note <note>)) (text note))
(define first-class <note>)
(define note (make <note> #:text "a"))
(define idle (make <note> #:text "c"))
(define memo (make <memo> #:text "b"))
(check (map summary (list note memo)) '("a" "b"))

(define-class <stamped> () (stamp #:init-value 7 #:getter stamp))
(define-class <note> (<stamped>) (pages #:init-value 1 #:accessor pages) (text #:accessor text)
  #:metaclass <redefinable-class>)
(check (eq? <note> first-class) #t)
(check (map (lambda (o) (list (summary o) (pages o) (stamp o))) (list note memo)) '(("a" 1 7) ("b" 1 7)))
(check (to memo) 'all)
(check-error (gone note) 'goops-error)

(define-class <note> () (text #:accessor text) #:metaclass <redefinable-class>)
(check (list (slot-ref idle 'text) (slot-exists? idle 'pages) (is-a? memo <stamped>)) '("c" #f #f))

(define-method (update-instance-for-different-class (former <note>) (memo <memo>))
  (slot-set! memo 'to (text former)))
(check (eq? (change-class note <memo>) note) #t)
(check (list (class-of note) (text note) (to note)) (list <memo> "a" "a"))
(check-error (change-class (make <stamped>) <memo>) 'goops-error)

(define stamped (make <stamped>))
(define-class <stamped> ())
(check (is-a? stamped <stamped>) #f)

(finish)

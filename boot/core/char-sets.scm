;;; The procedures of SRFI 14 that call their arguments.

(define (first-in-char-set who procedure position set)
  (check-text-procedure who 1 procedure)
  (unless (char-set? set)
    (text-wrong-type who position set))
  (%char-set-first-from set 0))

(define (next-in-char-set set char)
  (%char-set-first-from set (+ (char->integer char) 1)))

;; Folds (COMBINE (PROCEDURE CHAR) CHAR SEED) over SET, for the procedure WHO.
(define (fold-char-set-results who procedure set combine seed)
  (let loop ((char (first-in-char-set who procedure 2 set)) (seed seed))
    (if char
        (let ((seed (combine (procedure char) char seed)))
          (loop (next-in-char-set set char) seed))
        seed)))

(define-public (char-set-fold combine seed set)
  "Call (COMBINE CHAR SEED) on each character of SET, each result being the next SEED."
  (let loop ((char (first-in-char-set "char-set-fold" combine 3 set)) (seed seed))
    (if char
        (loop (next-in-char-set set char) (combine char seed))
        seed)))

(define-public (char-set-for-each procedure set)
  "Call PROCEDURE on each character of SET, in order."
  (do ((char (first-in-char-set "char-set-for-each" procedure 2 set) (next-in-char-set set char)))
      ((not char))
    (procedure char)))

(define-public (char-set-map procedure set)
  "Return the set of the results of PROCEDURE on each character of SET."
  (list->char-set
   (fold-char-set-results "char-set-map" procedure set
                          (lambda (result char results)
                            (cons (returned-character "char-set-map" procedure result) results))
                          '())))

(define-public (char-set-count predicate set)
  "Return how many characters of SET satisfy PREDICATE."
  (fold-char-set-results "char-set-count" predicate set
                         (lambda (satisfied? char count) (if satisfied? (+ count 1) count))
                         0))

(define (char-set-members-that who predicate set)
  (fold-char-set-results who predicate set
                         (lambda (satisfied? char kept) (if satisfied? (cons char kept) kept))
                         '()))

(define*-public (char-set-filter predicate set #:optional (base char-set:empty))
  "Return the set of the characters of SET that satisfy PREDICATE, and those in BASE."
  (list->char-set (char-set-members-that "char-set-filter" predicate set) base))

(define-public (char-set-filter! predicate set base)
  "Like `char-set-filter', but BASE may be changed."
  (list->char-set! (char-set-members-that "char-set-filter!" predicate set) base))

(define-public (char-set-any predicate set)
  "Return the first true result of PREDICATE on a character of SET, or #f."
  (let loop ((char (first-in-char-set "char-set-any" predicate 2 set)))
    (and char (or (predicate char) (loop (next-in-char-set set char))))))

(define-public (char-set-every predicate set)
  "Return #t if every character of SET satisfies PREDICATE."
  (let loop ((char (first-in-char-set "char-set-every" predicate 2 set)))
    (or (not char) (and (predicate char) (loop (next-in-char-set set char))))))

(define*-public (char-set-unfold stop? character-of next seed #:optional (base char-set:empty))
  "Return BASE with CHARACTER-OF each of SEED, (NEXT SEED) and so on, until STOP? holds."
  (unfold-characters "char-set-unfold" stop? character-of next seed
                     (lambda (characters seed) (list->char-set characters base))))

(define-public (char-set-unfold! stop? character-of next seed base)
  "Like `char-set-unfold', but BASE may be changed."
  (unfold-characters "char-set-unfold!" stop? character-of next seed
                     (lambda (characters seed) (list->char-set! characters base))))

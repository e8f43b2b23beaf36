;;; VLists, after Phil Bagwell's "Fast Functional Lists", and hash lists built on them.
;;;
;;; A vlist is a block and a count of the block's slots that belong to it. Behind those comes the
;;; block's base, another vlist. Consing onto the newest vlist of a block fills the next slot, and
;;; consing onto any other starts a new block, so no vlist ever sees a change.
;;;
;;; A block of a vhash also chains its slots by hash, the newest first. Slots beyond a vlist's count
;;; are at the front of each chain, where a search passes over them.
(define-module (ice-9 vlist)
  #:use-module ((srfi srfi-1) #:select (fold fold-right remove unfold-right))
  #:use-module (srfi srfi-9)
  #:use-module (srfi srfi-9 gnu)
  #:export (vlist? vlist-null vlist-null? vlist-cons vlist-head vlist-tail block-growth-factor
            vlist-ref vlist-length vlist-drop vlist-take vlist-fold vlist-fold-right vlist-reverse
            vlist-map vlist-for-each vlist-filter vlist-delete vlist-unfold vlist-unfold-right
            vlist-append list->vlist vlist->list
            vhash? vhash-cons vhash-consq vhash-consv vhash-assoc vhash-assq vhash-assv
            vhash-delete vhash-delq vhash-delv vhash-fold vhash-fold-right
            vhash-fold* vhash-foldq* vhash-foldv* alist->vhash))

(define-record-type <block>
  (make-block slots used base chain-starts chain-links)
  block?
  (slots block-slots)
  (used block-used set-block-used!)
  (base block-base)
  (chain-starts block-chain-starts)
  (chain-links block-chain-links))

(define-record-type <vlist>
  (make-vlist block count)
  vlist?
  (block vlist-block)
  (count vlist-count))

(set-record-type-printer!
 <vlist>
 (lambda (vlist port)
   (if (vhash? vlist)
       (simple-format port "#<vhash ~A ~A pairs>"
                      (number->string (object-address vlist) 16) (vlist-length vlist))
       (simple-format port "#<vlist ~A>" (vlist->list vlist)))))

(define block-growth-factor (make-fluid 2))

(define vlist-null (make-vlist (make-block #() 0 #f #f #f) 0))

(define (vlist-null? vlist)
  "Return #t if VLIST has no elements."
  (eq? (vlist-count vlist) 0))

(define (vlist-base vlist)
  (block-base (vlist-block vlist)))

(define (extend vlist item hashed?)
  (let* ((block (vlist-block vlist))
         (count (vlist-count vlist))
         (newest? (= count (block-used block))))
    (if (and newest?
             (< count (vector-length (block-slots block)))
             (eq? hashed? (vector? (block-chain-starts block))))
        (begin (vector-set! (block-slots block) count item)
               (set-block-used! block (+ count 1))
               (make-vlist block (+ count 1)))
        ;; A branch starts small, since many may grow from one vlist.
        (let ((size (if newest? (max 1 (* count (fluid-ref block-growth-factor))) 1)))
          (define (table)
            (make-vector size #f))
          (extend (make-vlist (make-block (table) 0 vlist (and hashed? (table))
                                          (and hashed? (table)))
                              0)
                  item hashed?)))))

(define (vlist-cons item vlist)
  "Return a vlist of ITEM and the elements of VLIST."
  (extend vlist item #f))

(define (out-of-range who index)
  (scm-error 'out-of-range who "Value out of range: ~S" (list index) (list index)))

(define (skip who vlist count)
  (let loop ((rest vlist) (left count))
    (cond ((eq? left 0) rest)
          ((or (vlist-null? rest) (negative? left)) (out-of-range who count))
          ((< left (vlist-count rest)) (make-vlist (vlist-block rest) (- (vlist-count rest) left)))
          (else (loop (vlist-base rest) (- left (vlist-count rest)))))))

(define (vlist-drop vlist count)
  "Return VLIST without its first COUNT elements."
  (skip "vlist-drop" vlist count))

(define (vlist-tail vlist)
  "Return VLIST without its first element."
  (skip "vlist-tail" vlist 1))

(define (vlist-ref vlist index)
  "Return the element of VLIST at INDEX."
  (let loop ((rest vlist) (left index))
    (cond ((or (vlist-null? rest) (negative? left)) (out-of-range "vlist-ref" index))
          ((< left (vlist-count rest))
           (vector-ref (block-slots (vlist-block rest)) (- (vlist-count rest) left 1)))
          (else (loop (vlist-base rest) (- left (vlist-count rest)))))))

(define (vlist-head vlist)
  "Return the first element of VLIST."
  (vlist-ref vlist 0))

(define (vlist-length vlist)
  "Return the number of elements in VLIST."
  (let loop ((rest vlist) (total 0))
    (if (vlist-null? rest) total (loop (vlist-base rest) (+ total (vlist-count rest))))))

(define (vlist-fold combine seed vlist)
  "Call COMBINE on each element of VLIST, from the first, and the result so far."
  (if (vlist-null? vlist)
      seed
      (let ((slots (block-slots (vlist-block vlist))))
        (let loop ((index (- (vlist-count vlist) 1)) (result seed))
          (if (negative? index)
              (vlist-fold combine result (vlist-base vlist))
              (loop (- index 1) (combine (vector-ref slots index) result)))))))

(define (vlist-fold-right combine seed vlist)
  "Call COMBINE on each element of VLIST, from the last, and the result so far."
  (fold combine seed (vlist-fold cons '() vlist)))

(define (list->vlist items)
  "Return a vlist of the elements of the list ITEMS."
  (fold-right vlist-cons vlist-null items))

(define (vlist->list vlist)
  "Return a list of the elements of VLIST."
  (reverse! (vlist-fold cons '() vlist)))

(define (vlist-reverse vlist)
  "Return a vlist of the elements of VLIST, the last first."
  (vlist-fold vlist-cons vlist-null vlist))

(define (vlist-map procedure vlist)
  "Return a vlist of the results of PROCEDURE on the elements of VLIST."
  (list->vlist (map procedure (vlist->list vlist))))

(define (vlist-for-each procedure vlist)
  "Call PROCEDURE on each element of VLIST."
  (for-each procedure (vlist->list vlist)))

(define (vlist-take vlist count)
  "Return a vlist of the first COUNT elements of VLIST."
  (list->vlist (map (lambda (index) (vlist-ref vlist index)) (iota count))))

(define (vlist-filter wanted? vlist)
  "Return a vlist of the elements of VLIST that satisfy WANTED?."
  (list->vlist (filter wanted? (vlist->list vlist))))

(define* (vlist-delete item vlist #:optional (same? equal?))
  "Return a vlist of the elements of VLIST that are not the SAME? as ITEM."
  (vlist-filter (lambda (element) (not (same? element item))) vlist))

(define* (vlist-unfold stop? element next seed #:optional (make-tail (const vlist-null)))
  "Like `unfold' of SRFI 1, for vlists."
  (let loop ((seed seed) (reversed '()))
    (if (stop? seed)
        (fold vlist-cons (make-tail seed) reversed)
        (let ((item (element seed)))
          (loop (next seed) (cons item reversed))))))

(define* (vlist-unfold-right stop? element next seed #:optional (tail vlist-null))
  "Like `unfold-right' of SRFI 1, for vlists."
  (fold-right vlist-cons tail (unfold-right stop? element next seed)))

(define (vlist-append . vlists)
  "Return a vlist of the elements of all VLISTS."
  (fold-right (lambda (vlist tail)
                (if (vlist-null? tail) vlist (vlist-fold-right vlist-cons tail vlist)))
              vlist-null vlists))

;;; Hash lists

(define (vhash? object)
  "Return #t if OBJECT is a vlist whose first element was added by `vhash-cons'."
  (and (vlist? object) (vector? (block-chain-starts (vlist-block object)))))

(define* (vhash-cons key value vhash #:optional (hash hash))
  "Return VHASH with an entry for KEY and VALUE in front, filed under the function HASH."
  (let* ((result (extend vhash (cons key value) #t))
         (starts (block-chain-starts (vlist-block result)))
         (chain (hash key (vector-length starts)))
         (index (- (vlist-count result) 1)))
    (vector-set! (block-chain-links (vlist-block result)) index (vector-ref starts chain))
    (vector-set! starts chain index)
    result))

(define-syntax-rule (search vhash key same? hash (entry continue) found otherwise)
  "Give FOUND for the first ENTRY with KEY, in which (CONTINUE) goes on to the next; else OTHERWISE."
  (let next-block ((rest vhash))
    (let* ((block (vlist-block rest))
           (starts (block-chain-starts block)))
      (cond ((eq? (vlist-count rest) 0) otherwise)
            ((not starts) (scm-error 'wrong-type-arg #f "Not a vhash: ~S" (list rest) (list rest)))
            (else
             (let next-slot ((index (vector-ref starts (hash key (vector-length starts)))))
               (define (continue) (next-slot (vector-ref (block-chain-links block) index)))
               (if index
                   (let ((entry (vector-ref (block-slots block) index)))
                     (if (and (< index (vlist-count rest)) (same? key (car entry)))
                         found
                         (continue)))
                   (next-block (block-base block)))))))))

(define* (vhash-assoc key vhash #:optional (same? equal?) (hash hash))
  "Return the first entry of VHASH whose key is the SAME? as KEY, or #f."
  (search vhash key same? hash (entry continue) entry #f))

(define* (vhash-fold* combine seed key vhash #:optional (same? equal?) (hash hash))
  "Call COMBINE on each value that VHASH has for KEY and the result so far."
  (let ((reversed '()))
    (search vhash key same? hash (entry continue)
            (begin (set! reversed (cons (cdr entry) reversed)) (continue))
            (fold-right combine seed reversed))))

(define* (alist->vhash alist #:optional (hash hash))
  "Return a vhash of the entries of ALIST, filed under the function HASH."
  (fold-right (lambda (entry vhash) (vhash-cons (car entry) (cdr entry) vhash hash))
              vlist-null alist))

(define* (vhash-delete key vhash #:optional (same? equal?) (hash hash))
  "Return VHASH without the entries whose key is the SAME? as KEY."
  (if (vhash-assoc key vhash same? hash)
      (alist->vhash (remove (lambda (entry) (same? key (car entry))) (vlist->list vhash)) hash)
      vhash))

(define (on-entry combine)
  (lambda (entry result) (combine (car entry) (cdr entry) result)))

(define (vhash-fold combine seed vhash)
  "Call COMBINE on each key and value of VHASH, from the first, and the result so far."
  (vlist-fold (on-entry combine) seed vhash))

(define (vhash-fold-right combine seed vhash)
  "Call COMBINE on each key and value of VHASH, from the last, and the result so far."
  (vlist-fold-right (on-entry combine) seed vhash))

(define (vhash-consq key value vhash)
  "Like `vhash-cons', with `hashq'."
  (vhash-cons key value vhash hashq))

(define (vhash-consv key value vhash)
  "Like `vhash-cons', with `hashv'."
  (vhash-cons key value vhash hashv))

(define (vhash-assq key vhash)
  "Like `vhash-assoc', with `eq?' and `hashq'."
  (search vhash key eq? hashq (entry continue) entry #f))

(define (vhash-assv key vhash)
  "Like `vhash-assoc', with `eqv?' and `hashv'."
  (search vhash key eqv? hashv (entry continue) entry #f))

(define (vhash-delq key vhash)
  "Like `vhash-delete', with `eq?' and `hashq'."
  (vhash-delete key vhash eq? hashq))

(define (vhash-delv key vhash)
  "Like `vhash-delete', with `eqv?' and `hashv'."
  (vhash-delete key vhash eqv? hashv))

(define (vhash-foldq* combine seed key vhash)
  "Like `vhash-fold*', with `eq?' and `hashq'."
  (vhash-fold* combine seed key vhash eq? hashq))

(define (vhash-foldv* combine seed key vhash)
  "Like `vhash-fold*', with `eqv?' and `hashv'."
  (vhash-fold* combine seed key vhash eqv? hashv))

;;; SRFI 1, the list library. The procedures that compare elements are here.
(define-module (srfi srfi-1)
  #:use-module (srfi srfi-1 parts)
  #:use-module (srfi srfi-1 walks)
  #:re-export (cons list cons* make-list iota pair? null? car cdr set-car! set-cdr!
               caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
               caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
               cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
               list-ref last-pair length append append! reverse reverse! filter filter!
               memq memv assq assv

               xcons list-tabulate circular-list unfold unfold-right
               proper-list? circular-list? dotted-list? not-pair? null-list? list= length+
               first second third fourth fifth sixth seventh eighth ninth tenth car+cdr last
               take take! drop take-right drop-right drop-right! split-at split-at!
               take-while take-while! drop-while span span! break break!
               concatenate concatenate! append-reverse append-reverse!
               unzip1 unzip2 unzip3 unzip4 unzip5

               fold fold-right pair-fold pair-fold-right reduce reduce-right
               map! append-map append-map! filter-map pair-for-each zip count
               remove remove! partition partition! find find-tail any every)
  #:re-export-and-replace (map for-each list-index)
  #:replace (map-in-order list-copy member assoc delete delete!)
  #:export (delete-duplicates delete-duplicates! alist-cons alist-copy alist-delete alist-delete!
            lset<= lset= lset-adjoin lset-union lset-union! lset-intersection lset-intersection!
            lset-difference lset-difference! lset-xor lset-xor!
            lset-diff+intersection lset-diff+intersection!))

(cond-expand-provide (current-module) '(srfi-1))

(define map-in-order map)
(define list-copy copy-pairs)

;;; Searching and deleting

(define* (member item items #:optional (same? equal?))
  "Return the first tail of ITEMS for which (SAME? ITEM element) holds, or #f."
  (cond ((eq? same? equal?) ((@ (guile) member) item items))
        ((eq? same? eq?) (memq item items))
        (else (find-tail (lambda (element) (same? item element)) items))))

(define* (delete item items #:optional (same? equal?))
  "Return ITEMS without the elements for which (SAME? ITEM element) holds."
  (if (eq? same? equal?)
      ((@ (guile) delete) item items)
      (remove (lambda (element) (same? item element)) items)))

(define* (delete! item items #:optional (same? equal?))
  "Like `delete', but unlink the elements from ITEMS."
  (remove! (lambda (element) (same? item element)) items))

;; From this length on, a hash table beats comparing each pair of elements.
(define length-worth-hashing 64)

(define (first-occurrences items lookup!)
  (let ((seen (make-hash-table)))
    (filter (lambda (item)
              (let ((entry (lookup! seen item #f)))
                (and (not (cdr entry)) (begin (set-cdr! entry #t) #t))))
            items)))

(define* (delete-duplicates items #:optional (same? equal?))
  "Return ITEMS without each element for which (SAME? earlier-element element) holds."
  (unless (list? items) (wrong-type "delete-duplicates" items))
  (let ((lookup! (and (>= (length items) length-worth-hashing)
                      (cond ((eq? same? equal?) hash-create-handle!)
                            ((eq? same? eqv?) hashv-create-handle!)
                            ((eq? same? eq?) hashq-create-handle!)
                            (else #f)))))
    (if lookup!
        (first-occurrences items lookup!)
        (reverse (adjoin-all same? '() items)))))

(define* (delete-duplicates! items #:optional (same? equal?))
  "Like `delete-duplicates', but ITEMS becomes the result."
  (let ((result (delete-duplicates items same?)))
    (unless (null? items)
      (set-cdr! items (cdr result)))
    items))

;;; Association lists

(define* (assoc key alist #:optional (same? equal?))
  "Return the first entry of ALIST for which (SAME? KEY entry-key) holds, or #f."
  (if (eq? same? equal?)
      ((@ (guile) assoc) key alist)
      (find (lambda (entry) (same? key (car entry))) alist)))

(define (alist-cons key value alist)
  "Return ALIST with an entry for KEY and VALUE in front."
  (cons (cons key value) alist))

(define (alist-copy alist)
  "Return a copy of ALIST and of its entries."
  (map (lambda (entry) (cons (car entry) (cdr entry))) alist))

(define* (alist-delete key alist #:optional (same? equal?))
  "Return ALIST without the entries for which (SAME? KEY entry-key) holds."
  (remove (lambda (entry) (same? key (car entry))) alist))

(define* (alist-delete! key alist #:optional (same? equal?))
  "Like `alist-delete', but ALIST may be reused."
  (alist-delete key alist same?))

;;; Lists as sets. SAME? always takes the element of the earlier list first.

(define (flip same?)
  (if (or (eq? same? eq?) (eq? same? equal?))
      same?
      (lambda (left right) (same? right left))))

(define (adjoin-all same? set items)
  (let ((same? (flip same?)))
    (fold (lambda (item set) (if (member item set same?) set (cons item set))) set items)))

(define (subset? same? left right)
  (or (eq? left right)
      (and (every (lambda (item) (member item right same?)) left) #t)))

(define (in-any same? sets)
  (unless (procedure? same?)
    (scm-error 'wrong-type-arg #f "Wrong type (expecting ~A): ~S" (list "procedure" same?)
               (list same?)))
  (lambda (item) (any (lambda (set) (member item set same?)) sets)))

(define (lset<= same? . sets)
  "Return #t if each of SETS is a subset of the next."
  (or (null? sets)
      (every (lambda (left right) (subset? same? left right)) sets (cdr sets))))

(define (lset= same? . sets)
  "Return #t if all SETS have the same elements."
  (or (null? sets)
      (every (lambda (left right)
               (and (subset? same? left right) (subset? (flip same?) right left)))
             sets (cdr sets))))

(define (lset-adjoin same? set . items)
  "Return SET with those of ITEMS in front that it lacks."
  (adjoin-all same? set items))

(define (lset-union same? . sets)
  "Return the first of SETS with the new elements of the others in front."
  (fold (lambda (set union)
          (if (or (null? union) (eq? set union)) set (adjoin-all same? union set)))
        '() sets))

(define (lset-intersection same? set . others)
  "Return the elements of SET that are in all OTHERS."
  (filter (lambda (item) (every (lambda (other) (member item other same?)) others)) set))

(define (lset-difference same? set . others)
  "Return the elements of SET that are in none of OTHERS."
  (remove (in-any same? others) set))

(define (lset-difference! same? set . others)
  "Like `lset-difference', but unlink the elements from SET."
  (remove! (in-any same? others) set))

(define (lset-xor same? . sets)
  "Return the elements that are in an odd number of SETS."
  (reduce (lambda (set result)
            (append (lset-difference (flip same?) set result) (lset-difference same? result set)))
          '() sets))

(define (lset-diff+intersection same? set . others)
  "Return the elements of SET that are in none of OTHERS, and the rest, as two values."
  (partition (negate (in-any same? others)) set))

;; The linear-update forms may reuse their arguments, and need not.
(define lset-union! lset-union)
(define lset-intersection! lset-intersection)
(define lset-xor! lset-xor)
(define lset-diff+intersection! lset-diff+intersection)

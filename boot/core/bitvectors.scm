;;; The names that the operations on bitvectors had before Guile 3.0.3.

(define-public (bit-count bit bitvector)
  "Return how many bits of BITVECTOR are BIT, a boolean."
  (let ((set (bitvector-count bitvector)))
    (if bit set (- (bitvector-length bitvector) set))))

(define-public (bit-count* bitvector selection bit)
  "Return how many bits of BITVECTOR are BIT, of those that are set in the bitvector SELECTION."
  (let ((set (bitvector-count-bits bitvector selection)))
    (if bit set (- (bitvector-count selection) set))))

(define-public (bit-position bit bitvector start)
  "Return the first index from START on at which BITVECTOR holds BIT, or #f."
  (bitvector-position bitvector bit start))

(define-public (bit-set*! bitvector selection bit)
  "Store BIT in BITVECTOR at each index that is set in the bitvector SELECTION."
  (if bit
      (bitvector-set-bits! bitvector selection)
      (bitvector-clear-bits! bitvector selection)))

(define-public (bit-invert! bitvector)
  "Flip all bits of BITVECTOR."
  (bitvector-flip-all-bits! bitvector))

(use-modules (support check) (ice-9 q))

(define queue (make-q))

(check (list (q? queue) (q-empty? queue) (q? '(1)) (q? 1)) '(#t #t #f #f))
(for-each (lambda (operation) (check-error (operation queue) 'q-empty))
          (list deq! q-pop! q-front q-rear q-empty-check))
(q-push! (enq! (enq! (q-push! queue 'b) 'c) 'd) 'a)
(check (list (q-length queue) (q-front queue) (q-rear queue) (q? queue)) '(4 a d #t))
(check (deq! queue) 'a)
(check (q-rear (q-remove! queue 'd)) 'c)
(append! (car queue) (list 'e))
(check (q-rear (sync-q! queue)) 'e)
(check (map-in-order q-pop! (list queue queue queue)) '(b c e))
(check queue (make-q))

(finish)

;;; A compiled file that is cut at any length, or changed at any byte, changes nothing.
(use-modules (support check) (support scratch) (ice-9 binary-ports) (rnrs bytevectors)
             (srfi srfi-1) (system base compile))

(define source (string-append (enter-scratch-folder) "/unit.scm"))
(write-forms source
             '(use-modules (srfi srfi-9))
             '(define-record-type box (make-box content) box? (content content))
             '(define-syntax-rule (twice x) (* 2 x))
             '(define (describe n) (list "fine" (twice (content (make-box n)))))
             '(describe 21))

(define compiled (compile-file source))
(define intact (call-with-input-file compiled get-bytevector-all #:binary #t))
(define size (bytevector-length intact))

(define (survives? bytes)
  "Return true if loading gives the right value with BYTES in the cache, and mends the cache."
  (call-with-output-file compiled (lambda (port) (put-bytevector port bytes)) #:binary #t)
  (and (equal? (load source) '("fine" 42))
       (equal? (load-compiled compiled) '("fine" 42))))

(define (cut length)
  (let ((bytes (make-bytevector length)))
    (bytevector-copy! intact 0 bytes 0 length)
    bytes))

(define state (seed->random-state 3))

(define (changed index)
  (let ((bytes (bytevector-copy intact)))
    (bytevector-u8-set! bytes index (logxor (bytevector-u8-ref bytes index) (+ 1 (random 255 state))))
    bytes))

(check (> size 200) #t)
(check (remove (compose survives? cut) (iota size)) '())
(check (remove (compose survives? changed) (iota size)) '())

(finish)

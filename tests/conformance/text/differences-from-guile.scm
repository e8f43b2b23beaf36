;;; Where lode follows the SRFIs, or is safe, and Guile 3.0.8 does otherwise.
(use-modules (support check) (ice-9 regex) (ice-9 string-fun))

(define (both-parts split . texts)
  (call-with-values (lambda () (apply split (map string->char-set texts)))
    (lambda parts (map char-set->string parts))))
(check (both-parts char-set-diff+intersection "abc" "a" "bz") '("c" "ab"))
(check (both-parts char-set-diff+intersection! "abc" "a" "bz") '("c" "ab"))
(check (char-set= (char-set-intersection) char-set:full) #t)
(check (begin (char-set-adjoin! char-set:empty #\a) (char-set-size char-set:empty)) 0)

(check (xsubstring "abcd" 0 3 2) "cdc")
(check (let ((target (make-string 5 #\.))) (string-xcopy! target 1 "ab" 1 4) target) ".bab.")

(check (match:start (string-match "b" "a\0b")) 2)
(check-error (make-regexp "a\0") 'regular-expression-syntax)
(check-error (string-replace-substring "abc" "" "x") 'misc-error)

(define (nested depth) (string-append (make-string depth #\() "a" (make-string depth #\))))
(check (match:count (string-match (nested 1000) "a")) 1001)
(check-error (make-regexp (nested 1001)) 'regular-expression-syntax)
(check (match:end (string-match "(a{100}){100}" (make-string 10001 #\a))) 10000)
(check-error (make-regexp "((a{1000}){1000}){1000}") 'regular-expression-syntax)
(check-error (make-regexp (xsubstring "a*" 0 200000)) 'regular-expression-syntax)
(check (match:end (string-match "(a*)(b\\1)*" "ababa")) 5)
(check-error (make-regexp "(a*)(\\1\\1)*") 'regular-expression-syntax)

(finish)

;;; SRFI 27, sources of random bits. A source holds one of the core's random states.
(define-module (srfi srfi-27)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (%check-argument))
  #:export (random-integer random-real default-random-source make-random-source random-source?
            random-source-state-ref random-source-state-set! random-source-randomize!
            random-source-pseudo-randomize! random-source-make-integers random-source-make-reals))

(cond-expand-provide (current-module) '(srfi-27))

(define-record-type <random-source>
  (state->source state)
  random-source?
  (state source-state set-source-state!))

(define (make-random-source)
  "Return a new source. Each gives the same numbers until its state is changed."
  (state->source (seed->random-state 0)))

(define (random-source-state-ref source)
  "Return the state of SOURCE, as data that can be written and read back."
  (random-state->datum (source-state source)))

(define (random-source-state-set! source state)
  "Give SOURCE a STATE from `random-source-state-ref'."
  (set-source-state! source (datum->random-state state)))

(define (random-source-randomize! source)
  "Give SOURCE a state that the system chooses at random."
  (set-source-state! source (random-state-from-platform)))

;; Seeds that differ in a digit give related sequences, so an index is scattered first, by raising a
;; fixed number to its power modulo a prime.
(define (scatter index)
  (modulo-expt 6364136223846793005 (+ index 2) (- (expt 2 64) 59)))

(define (random-source-pseudo-randomize! source i j)
  "Give SOURCE the first state of the independent source that the natural numbers I and J name."
  (define (natural? n) (and (exact-integer? n) (>= n 0)))
  (%check-argument "random-source-pseudo-randomize!" 2 natural? i)
  (%check-argument "random-source-pseudo-randomize!" 3 natural? j)
  (let ((bits (scatter (+ j (/ (* (+ i j) (+ i j 1)) 2)))))
    (random-source-state-set! source
                              (list 'multiply-with-carry (bit-extract bits 0 32)
                                    (bit-extract bits 32 62)))))

(define (random-source-make-integers source)
  "Return a procedure that takes N, and draws from SOURCE an integer from 0 to N - 1."
  (%check-argument "random-source-make-integers" 1 random-source? source)
  (lambda (limit)
    (random limit (source-state source))))

(define* (random-source-make-reals source #:optional unit)
  "Return a thunk that draws from SOURCE a number between 0 and 1, and never either of those.
The possible numbers are at most UNIT apart, and as exact as it is."
  (define (multiple-of unit)
    (* unit (+ 1 (random (- (ceiling (/ unit)) 1) (source-state source)))))
  (%check-argument "random-source-make-reals" 1 random-source? source)
  (when unit
    (%check-argument "random-source-make-reals" 2 (lambda (x) (and (real? x) (< 0 x 1))) unit))
  (cond ((and unit (exact? unit)) (lambda () (multiple-of unit)))
        ((and unit (< unit 1e-16))
         (lambda ()
           (let retry ()
             (let ((x (exact->inexact (multiple-of (inexact->exact unit)))))
               (if (< x 1) x (retry))))))
        (else (lambda () (random:uniform (source-state source))))))

(define default-random-source (make-random-source))

(define random-integer
  (let ((source default-random-source))
    (lambda (limit)
      "Draw from the default source an integer from 0 to LIMIT - 1."
      (random limit (source-state source)))))

(define random-real
  (let ((source default-random-source))
    (lambda ()
      "Draw from the default source a number between 0 and 1."
      (random:uniform (source-state source)))))

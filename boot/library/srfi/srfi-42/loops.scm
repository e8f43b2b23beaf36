;;; How qualifiers become loops.
;;;
;;; A generator is a macro that is used as (GENERATOR NEXT ARGUMENT ...), and comes down to
;;;
;;;   (:do NEXT (let OUTER-BINDINGS COMMAND ...) LOOP-BINDINGS CONTINUE?
;;;        (let INNER-BINDINGS COMMAND ...) CONTINUE-AFTER? STEPS)
;;;
;;; NEXT is an unfinished use of a macro, to which those six parts are added. A program's own
;;; generators rely on this, since they hand NEXT on to one of ours.
(define-module (srfi srfi-42 loops)
  #:export (do-ec run-qualifiers :do :let :parallel :while :until :generator-proc))

(define-syntax-rule (do-ec qualifier ... command)
  "Evaluate COMMAND for each turn of the qualifiers, the rightmost varying fastest."
  (begin (run-qualifiers (qualifier ...) #f command) (if #f #f)))

(define-syntax run-qualifiers
  (syntax-rules (nested if not and or begin)
    "Like `do-ec', where every loop ends once STOP? is true."
    ((_ () stop? command) command)
    ((_ ((nested inner ...) more ...) stop? command)
     (run-qualifiers (inner ... more ...) stop? command))
    ((_ ((if test) . more) stop? command) (when test (run-qualifiers more stop? command)))
    ((_ ((not test) . more) stop? command) (unless test (run-qualifiers more stop? command)))
    ((_ ((and test ...) . more) stop? command)
     (when (and test ...) (run-qualifiers more stop? command)))
    ((_ ((or test ...) . more) stop? command)
     (when (or test ...) (run-qualifiers more stop? command)))
    ((_ ((begin effect ...) . more) stop? command)
     (begin effect ... (run-qualifiers more stop? command)))
    ((_ ((generator argument ...) . more) stop? command)
     (generator (emit-loop stop? (run-qualifiers more stop? command)) argument ...))))

(define-syntax-rule (emit-loop stop? body (_ outer prepare ...) state continue?
                               (_ inner enter ...) continue-after? (step ...))
  (let outer
    prepare ...
    (let loop state
      (when continue?
        (let inner
          enter ...
          body
          (when (and (not stop?) continue-after?)
            (loop step ...)))))))

(define-syntax :do
  (syntax-rules ()
    "Generate as a named `let' loops: with bindings, a test and steps, or with all six parts."
    ((_ next state continue? steps) (:do next (let ()) state continue? (let ()) #t steps))
    ((_ (next ...) outer state continue? inner continue-after? steps)
     (next ... outer state continue? inner continue-after? steps))))

(define-syntax :let
  (syntax-rules (index)
    "Generate one value."
    ((_ next name (index position) value)
     (:do next (let ((name value) (position 0))) () #t (let ()) #f ()))
    ((_ next name value) (:do next (let ((name value))) () #t (let ()) #f ()))))

(define-syntax :parallel
  (syntax-rules ()
    "Advance several generators together, until one ends."
    ((_ next) (:do next () #t ()))
    ((_ next (generator argument ...) more ...)
     (generator (merge-later next (more ...)) argument ...))))

(define-syntax merge-later
  (syntax-rules ()
    ((_ next () part ...) (:do next part ...))
    ((_ next (more ...) part ...) (:parallel (merge next (part ...)) more ...))))

(define-syntax-rule (merge next
                           ((_ (outer-1 ...) prepare-1 ...) (state-1 ...) continue-1?
                            (_ (inner-1 ...) enter-1 ...) continue-after-1? (step-1 ...))
                           (_ (outer-2 ...) prepare-2 ...) (state-2 ...) continue-2?
                           (_ (inner-2 ...) enter-2 ...) continue-after-2? (step-2 ...))
  (:do next
       (let (outer-1 ... outer-2 ...) prepare-1 ... prepare-2 ...)
       (state-1 ... state-2 ...)
       (and continue-1? continue-2?)
       (let (inner-1 ... inner-2 ...) enter-1 ... enter-2 ...)
       (and continue-after-1? continue-after-2?)
       (step-1 ... step-2 ...)))

(define-syntax-rule (:until next (generator argument ...) test)
  "Generate up to and including the first value for which TEST is true."
  (generator (stop-after next test) argument ...))

(define-syntax-rule (stop-after next test outer state continue? inner continue-after? steps)
  (:do next outer state continue? inner (and continue-after? (not test)) steps))

(define-syntax-rule (:while next (generator argument ...) test)
  "Generate the values before the first for which TEST is false."
  (generator (stop-before next test) argument ...))

;; TEST sees the inner bindings, so they are made as part of the loop's test and carried from there.
(define-syntax stop-before
  (lambda (form)
    (syntax-case form ()
      ((_ next test (_ (outer ...) prepare ...) state continue? (_ ((name value) ...) enter ...)
          continue-after? steps)
       (with-syntax (((carried ...) (generate-temporaries #'(name ...))))
         #'(:do next
                (let (outer ... (carried #f) ...) prepare ...)
                state
                (and continue? (let ((name value) ...) enter ... (set! carried name) ... test))
                (let ((name carried) ...))
                continue-after?
                steps))))))

(define-syntax-rule (:generator-proc (generator argument ...))
  "Return a procedure that gives the generator's next value, or its own argument after the last."
  (generator (emit-procedure value) value argument ...))

(define-syntax-rule (emit-procedure result (_ outer prepare ...) ((name initial) ...) continue?
                                    (_ inner enter ...) continue-after? (step ...))
  (let outer
    prepare ...
    (letrec ((resume #f)
             (turn (lambda (end name ...)
                     (set! resume identity)
                     (if continue?
                         (let inner
                           enter ...
                           (set! resume (lambda (end) (if continue-after? (turn end step ...) end)))
                           result)
                         end))))
      (let ((name initial) ...)
        (set! resume (lambda (end) (turn end name ...))))
      (lambda (end) (resume end)))))

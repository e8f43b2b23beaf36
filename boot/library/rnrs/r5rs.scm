;;; What R5RS has and R6RS's other libraries lack.
(define-module (rnrs r5rs)
  #:version (6)
  #:re-export (delay exact->inexact force inexact->exact modulo quotient remainder)
  #:export (null-environment scheme-report-environment))

;; Most programs import this library for quotient, and should not wait for all of R5RS to load.
(define (r5rs-procedure name)
  (module-ref (resolve-interface '(scheme r5rs)) name))

(define (scheme-report-environment version)
  "Return an environment for eval with the bindings of R5RS.  VERSION must be 5."
  ((r5rs-procedure 'scheme-report-environment) version))

(define (null-environment version)
  "Return an environment for eval with only the syntax of R5RS.  VERSION must be 5."
  ((r5rs-procedure 'null-environment) version))

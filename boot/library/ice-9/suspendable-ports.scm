;;; Input and output that call a waiter, which may suspend to a prompt, where they would block.
(define-module (ice-9 suspendable-ports)
  #:use-module (ice-9 suspendable-ports operations)
  #:use-module (ice-9 suspendable-ports waiting)
  #:re-export (current-read-waiter current-write-waiter)
  #:export (install-suspendable-ports! uninstall-suspendable-ports!))

;; Each variable that is changed, paired with its value before.
(define replaced '())

(define (replace! module name procedure)
  (let ((variable (module-variable (resolve-interface module) name)))
    (when variable
      (set! replaced (acons variable (variable-ref variable) replaced))
      (variable-set! variable procedure))))

(define (install-suspendable-ports!)
  "Have reads and writes call `current-read-waiter' or `current-write-waiter' with the port, when
its descriptor has O_NONBLOCK and is not ready."
  (when (null? replaced)
    (for-each (lambda (operation)
                ;; Assigning to a variable of (guile) gives lode's own modules a copy of it.
                (replace! '(guile) (car operation) (cdr operation))
                (replace! '(lode internal) (car operation) (cdr operation)))
              suspendable-operations)))

(define (uninstall-suspendable-ports!)
  "Undo `install-suspendable-ports!'."
  (for-each (lambda (entry) (variable-set! (car entry) (cdr entry))) replaced)
  (set! replaced '()))

;;; Hearing from the collector.

(define-public (gc)
  "Collect garbage now."
  ;; The collector scans the whole of the top frame, with what earlier calls left in its unused
  ;; registers.  This frame has one register, which the first call overwrites.
  (gc-run-time)
  (%collect))

(define (%call-as-finalizer procedure arguments)
  (let ((outcome (%call-behind-barrier procedure arguments)))
    (when (integer? outcome)
      (primitive-exit outcome))))

(define-public (make-guardian)
  "Return a procedure that, given an object, guards it.  Given nothing, it returns an object that it
guarded and that has become unreachable, or #f."
  (let ((rescued (%make-rescued)))
    (define guardian
      (case-lambda
        (() (%take-rescued! rescued))
        ((object) (%rescue-later! rescued object))))
    guardian))

;; The collector hears of the hook when a program first names it, so no other program pays.
(define-public after-gc-hook
  (let ((hook (make-hook)))
    (define (run) (run-hook hook))
    (%call-after-collections! (lambda () (system-async-mark run)))
    hook))

;;; The user's init file.  It is loaded like any other.  If that fails, the forms after the failed
;;; one are evaluated one at a time, so that a fault costs only its own form.
;;; A position is (line column), with lines counted from 1.
(define-module (lode repl init-file)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (lode files)
  #:use-module (lode repl errors)
  #:use-module (lode repl history)
  #:use-module ((lode internal)
                #:select (%enter-load! %leave-load! %load-chain %open-beside %reader-load
                          %run-evaluation %source-text %start-evaluation-from-file %take-load-steps))
  #:export (load-init-file))

(define (position<=? one other)
  (or (< (car one) (car other))
      (and (= (car one) (car other)) (<= (cadr one) (cadr other)))))

(define (port-position port)
  (list (+ (port-line port) 1) (port-column port)))

(define (call-noting-read-error file note thunk)
  "Call THUNK, and before it fails to read FILE, call (NOTE position message)."
  (with-throw-handler 'read-error thunk
    (match-lambda*
      ((_ _ (? string? message) _ ((? (lambda (name) (equal? name file))) . position))
       (note position message))
      (_ #f))))

(define (load-until-fault file)
  "Load FILE.  If that fails, report it and return the position reached and the module there."
  (define reached '(0 0))
  (define module (current-module))
  (define (reach! position . _)
    (when (position<=? reached position) (set! reached position)))
  (define (take-steps load)
    (dynamic-wind
      noop
      (lambda ()
        (call-noting-read-error file reach! (lambda () (%take-load-steps load 0 (list *unspecified*)))))
      (lambda ()
        (set! module (current-module))
        (match (%load-chain)
          (((_ . position) . _) (reach! position))
          (() #f)))))
  (define (run)
    (let ((load (%open-beside file "")))
      (when %load-hook (%load-hook file))
      (dynamic-wind
        (lambda () (%enter-load! load))
        (lambda () (take-steps load) #t)
        (lambda () (%leave-load! load)))))
  (and (not (call-surviving-errors run))
       (list reached module)))

(define (skip-to-form-after line port)
  "Go to the first line of PORT after LINE that starts with a list, or with a # as a comment may."
  (seek port 0 SEEK_SET)
  (set-port-line! port 0)
  (set-port-column! port 0)
  (let skip ()
    (unless (or (eof-object? (read-line port))
                (and (>= (port-line port) line) (memv (peek-char port) '(#\( #\#))))
      (skip))))

(define (evaluate-after reached port)
  "Evaluate each form of PORT that starts after the position REACHED."
  (let* ((start (port-position port))
         (is-done? (position<=? start reached))
         (fault-line (car start))
         (in-open-comment? #f))
    (define (read-form)
      (call-noting-read-error (port-filename port)
                              (lambda (position message)
                                (set! fault-line (car position))
                                (set! in-open-comment? (string-suffix? "comment" message)))
                              (lambda () (list (read-syntax port)))))
    (match (if is-done? (false-if-exception (read-form)) (call-surviving-errors read-form))
      (#f (unless in-open-comment?
            (skip-to-form-after fault-line port)
            (evaluate-after reached port)))
      (((? eof-object?)) #t)
      ((form)
       (unless is-done?
         (call-surviving-errors
          (lambda () (%run-evaluation (%start-evaluation-from-file form (port-filename port))))))
       (evaluate-after reached port)))))

(define (load-init-file)
  "Load the user's init file, if there is one.  A form that fails is reported and passed over."
  (let* ((name (own-file "XDG_CONFIG_HOME" ".config" "init.scm"))
         (file (and name (if (absolute-file-name? name) name (join-file-name (getcwd) name)))))
    (match (and file (file-exists? file) (load-until-fault file))
      (#f #t)
      ((reached module)
       (let ((port (open-input-string (or (%source-text file) ""))))
         (set-port-filename! port file)
         (with-fluids ((%reader-load (cons #f port)))
           (save-module-excursion
            (lambda ()
              (set-current-module module)
              (evaluate-after reached port)))))))))

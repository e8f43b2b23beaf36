;;; The user's init file.  It is taken a form at a time, so that a fault costs only its own form.
(define-module (lode repl init-file)
  #:use-module (ice-9 match)
  #:use-module (ice-9 rdelim)
  #:use-module (lode files)
  #:use-module (lode repl errors)
  #:use-module (lode repl history)
  #:use-module ((lode internal) #:select (%run-evaluation %start-evaluation-from-file))
  #:export (load-init-file))

(define (skip-to-form-after line port)
  "Go to the first line of PORT after LINE that starts with a parenthesis."
  (seek port 0 SEEK_SET)
  (set-port-line! port 0)
  (set-port-column! port 0)
  (let skip ()
    (unless (or (eof-object? (read-line port))
                (and (> (port-line port) line) (eqv? (peek-char port) #\()))
      (skip))))

(define (skip-blanks-and-comments port)
  (match (peek-char port)
    (#\; (read-line port) (skip-blanks-and-comments port))
    ((and (? char?) (? char-whitespace?)) (read-char port) (skip-blanks-and-comments port))
    (_ #t)))

(define (evaluate-each port)
  (skip-blanks-and-comments port)
  (let ((line (port-line port))
        (read-form (or (fluid-ref current-reader) read-syntax)))
    (match (call-surviving-errors (lambda () (list (read-form port))))
      (#f (skip-to-form-after line port)
          (evaluate-each port))
      (((? eof-object?)) #t)
      ((form)
       (call-surviving-errors
        (lambda () (%run-evaluation (%start-evaluation-from-file form (port-filename port)))))
       (evaluate-each port)))))

(define (load-init-file)
  "Evaluate the user's init file, if there is one.  A form that fails is reported and passed over."
  (let ((file (own-file "XDG_CONFIG_HOME" ".config" "init.scm")))
    (when (and file (file-exists? file))
      (call-surviving-errors
       (lambda ()
         (let ((port (open-input-string (call-with-input-file file read-string
                                          #:guess-encoding #t #:encoding "UTF-8"))))
           (set-port-filename! port (if (absolute-file-name? file)
                                        file
                                        (join-file-name (getcwd) file)))
           (save-module-excursion (lambda () (evaluate-each port)))))))))

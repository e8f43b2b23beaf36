;;; lode-tools guile-env: puts the stand-ins for Guile first, as commands for a shell to eval.
(define-module (lode tools guile-env)
  #:use-module (lode files)
  #:use-module (lode search-paths)
  #:use-module (lode tools command)
  #:use-module (lode tools as-guile installation)
  #:export (command))

;; Not with #:kind 'prefix, whose command fails under set -u if the variable is unset.
(define (put-first variable folder)
  (simple-format #t "~a\"${~a:+:$~a}\"\n" (environment-variable-definition variable folder)
                 variable variable))

(define (run options operands)
  (unless (null? operands)
    (usage-error "guile-env takes no argument"))
  (let ((programs (stand-in-file "bin"))
        (packages (stand-in-file "pkgconfig")))
    (when (string-index programs #\:)
      (scm-error 'misc-error #f "~a cannot be put on PATH, since its name has a colon"
                 (list programs) #f))
    ;; Without them, a build would go on with the real Guile and no one would know.
    (check-folder programs)
    (check-folder packages)
    (put-first "PATH" programs)
    (put-first "PKG_CONFIG_PATH" packages)))

(define command
  (make-command "" "Print the export lines that make lode stand in for Guile." '() run))

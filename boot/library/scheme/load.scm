(define-module (scheme load)
  #:replace (load))

(define* (load file #:optional (environment (interaction-environment)))
  "Evaluate the forms of FILE in ENVIRONMENT.  A relative name starts from the working folder."
  (save-module-excursion
   (lambda ()
     (set-current-module environment)
     (load-in-vicinity (getcwd) file))))

;;; The Scheme half of the C API in boot/api.

(define (%call-behind-barrier procedure arguments)
  "Apply PROCEDURE and return a list of its result.  If it raises an exception, report that and
return #f, or return the status if it only asks to exit."
  (%call-reporting-errors
   (lambda ()
     (call-with-values
         (lambda () (%call-with-default-prompt (lambda () (apply procedure arguments))))
       (lambda results (if (null? results) (list *unspecified*) results))))
   (lambda (exception)
     (and (%exit-request? exception) (%exit-status (exception-args exception))))
   noop))

(define (%apply-and-receive procedure arguments receiver)
  (call-with-values (lambda () (apply procedure arguments)) receiver))

(define (%evaluate-string text module)
  "Evaluate each form of TEXT, starting in MODULE or else in the current one, and return the results
of the last."
  (let ((port (open-input-string text)))
    (%call-in-module
     (or module (current-module))
     (lambda ()
       (let loop ((results (list *unspecified*)))
         (let ((form (read-syntax port)))
           (if (eof-object? form)
               (apply values results)
               (loop (%apply-and-receive primitive-eval (list form) list)))))))))

(define (%define-module-with name fill)
  "Define the module NAME, call FILL with it as the current module, and return it."
  (%call-in-module
   the-root-module
   (lambda ()
     (primitive-eval (list 'define-module name))
     (let ((module (current-module)))
       (fill)
       module))))

(define (%existing-module name)
  (resolve-interface name) ; for its error, which says where the module was sought
  (resolve-module name))

(define (%define-variable module name value)
  (module-define! module name value)
  (module-local-variable module name))

(define (%bound-variable module name)
  (or (module-variable module name)
      (scm-error 'unbound-variable #f "Unbound variable: ~S" (list name) (list module))))

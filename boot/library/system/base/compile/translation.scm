;;; Compiling from other languages, as far as Scheme.
(define-module (system base compile translation)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (system base language)
  #:export (as-language translate read-translated))

(define (as-language language)
  "Return LANGUAGE, or the language of that name."
  (if (language? language) language (lookup-language language)))

(define (next-step language target level options)
  "Return the (name . compiler) that takes LANGUAGE towards TARGET."
  (match (lookup-compilation-order language target)
    (#f (scm-error 'misc-error "compile" "no compiler leads from ~a to ~a"
                   (list (language-name language) (language-name target)) #f))
    ((step . _)
     (match (language-compiler-chooser language)
       (#f step)
       (choose (choose target level options))))))

(define (translate form from to environment level options)
  "Return FORM, of the language FROM, in the language TO.  LEVEL is that of optimisation."
  (let ((language (as-language from))
        (target (as-language to)))
    (if (eq? language target)
        form
        (match (next-step language target level options)
          ((next . compiler)
           (let ((lowered (match (language-lowerer language)
                            (#f form)
                            (make-lowerer ((make-lowerer level options) form environment)))))
             (receive (result next-environment . _) (compiler lowered environment options)
               (translate result next target next-environment level options))))))))

(define (read-translated port from to environment level options)
  "Read all of PORT in the language FROM, and return it as one form of the language TO."
  (define language (as-language from))
  (define (join forms)
    (match (cons (language-joiner (as-language to)) forms)
      ((#f form) form)
      ((#f . _) (cons 'begin forms))
      ((joiner . _) (joiner forms environment))))
  (let loop ((forms '()))
    (match ((language-reader language) port environment)
      ((? eof-object?) (join (reverse forms)))
      (form (let ((parsed ((or (language-parser language) identity) form)))
              (loop (cons (translate parsed language to environment level options) forms)))))))

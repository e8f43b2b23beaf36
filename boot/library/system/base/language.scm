;;; Languages: a reader, and either an evaluator or compilers that lead to Scheme.
(define-module (system base language)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:re-export (current-language)
  #:export (define-language make-language language? lookup-language default-environment
            lookup-compilation-order lookup-decompilation-order))

(define <language>
  (make-record-type '<language>
                    '(name title reader printer parser compilers decompilers evaluator joiner
                      for-humans? make-default-environment lowerer analyzer compiler-chooser)
                    (lambda (language port)
                      (simple-format port "#<language ~a>" (language-name language)))))

(define language? (record-predicate <language>))

(define-syntax-rule (define-fields (field accessor) ...)
  (begin
    (define-public accessor
      (make-procedure-with-setter (record-accessor <language> 'field)
                                  (record-modifier <language> 'field)))
    ...))

(define-fields
  (name language-name) (title language-title) (reader language-reader) (printer language-printer)
  (parser language-parser) (compilers language-compilers) (decompilers language-decompilers)
  (evaluator language-evaluator) (joiner language-joiner) (for-humans? language-for-humans?)
  (make-default-environment language-make-default-environment) (lowerer language-lowerer)
  (analyzer language-analyzer) (compiler-chooser language-compiler-chooser))

(define* (make-language #:key name title reader printer parser (compilers '()) (decompilers '())
                        evaluator joiner (for-humans? #t)
                        (make-default-environment make-fresh-user-module)
                        lowerer analyzer compiler-chooser)
  "Return a language.  It needs a NAME, a TITLE, a READER and a PRINTER."
  (unless (and name title reader printer)
    (error "a language needs #:name, #:title, #:reader and #:printer:" name))
  ((record-constructor <language>) name title reader printer parser compilers decompilers evaluator
   joiner for-humans? make-default-environment lowerer analyzer compiler-chooser))

(define-syntax-rule (define-language name option ...)
  (define name (make-language #:name 'name option ...)))

(define (lookup-language name)
  "Return the language that is called NAME in the module (language NAME spec)."
  (let ((module (resolve-module (list 'language name 'spec) #:ensure #f)))
    (or (and module (module-ref module name #f))
        (error "no such language" name))))

(define (as-language language)
  (if (language? language) language (lookup-language language)))

(define (default-environment language)
  "Return a new environment for LANGUAGE, which may be given by its name."
  ((language-make-default-environment (as-language language))))

(define (route from to translators)
  "Return a (language . translator) for each step from FROM to TO, or #f if none leads there."
  (let search ((language (as-language from)) (seen '()))
    (cond ((eq? language (as-language to)) '())
          ((memq language seen) #f)
          (else (any (match-lambda
                       ((next . translator)
                        (and=> (search (as-language next) (cons language seen))
                               (lambda (steps) (acons (as-language next) translator steps)))))
                     (translators language))))))

(define (lookup-compilation-order from to)
  "Return a (language . compiler) for each step from the language FROM to TO, or #f."
  (route from to language-compilers))

(define (lookup-decompilation-order from to)
  "Return a (language . decompiler) for each step from the language FROM back to TO, or #f."
  ;; A language holds the decompilers that lead to it.
  (and=> (route to from language-decompilers)
         (lambda (steps)
           (reverse (map (lambda (language step) (cons language (cdr step)))
                         (cons (as-language to) (map car steps))
                         steps)))))

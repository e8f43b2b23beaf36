;;; Which procedures use which, judged from the text of their definitions.
(define-module (lode geiser references)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode debug vm)
  #:use-module (lode description)
  #:use-module (lode geiser signatures)
  #:use-module (lode report scopes)
  #:use-module (lode report source)
  #:use-module ((lode internal) #:select (%all-modules))
  #:export (callers callees))

(define (procedure-named name module)
  (let ((value (and (symbol? name) (module-bound? module name) (module-ref module name))))
    (and (procedure? value) value)))

(define (programs-procedure-named name module)
  (let ((procedure (procedure-named name module)))
    (and procedure (not (lodes-own? procedure)) (procedure-place procedure) procedure)))

(define (defined-name-place form)
  (match (form-parts form)
    ((_ (= form-parts (name . _)) . _) (form-place name))
    (_ #f)))

(define (names-used procedure wanted?)
  "Return the top-level names that the text of PROCEDURE uses, and that are WANTED?."
  (let ((around (forms-around (procedure-place procedure))))
    (delete-duplicates
     (filter-map (lambda (path)
                   (let ((name (form-name (car path))))
                     (and (free-use? name path)
                          (not (equal? (form-place (car path)) (defined-name-place (car around))))
                          name)))
                 (if (null? around)
                     '()
                     (paths-to (lambda (form) (and=> (form-name form) wanted?)) around))))))

(define (reference name module)
  `(("location" ,@(name-location name module))
    ("signature" ,@(signature name module))
    ("module" ,@(module-name (exporting-module name module)))))

(define (callees name)
  "Return a reference to each top-level procedure that the procedure NAME uses."
  (let ((procedure (programs-procedure-named name (current-module))))
    (if procedure
        (let ((module (procedure-module procedure)))
          (map (lambda (used) (reference used module))
               (names-used procedure (lambda (used) (procedure-named used module)))))
        '())))

(define (callers name)
  "Return a reference to each top-level procedure of the program that uses NAME by that name."
  (define variable (and (symbol? name) (module-variable (current-module) name)))
  (define (callers-in module)
    (filter-map (lambda (caller)
                  (let ((procedure (programs-procedure-named caller module)))
                    (and procedure
                         (eq? (procedure-module procedure) module)
                         (pair? (names-used procedure (lambda (used) (eq? used name))))
                         (reference caller module))))
                (module-map (lambda (caller _) caller) module)))
  (append-map callers-in
              (filter (lambda (module) (and variable (eq? (module-variable module name) variable)))
                      (%all-modules))))

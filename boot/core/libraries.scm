;;; R7RS's and R6RS's libraries and imports, as modules.

(export define-library library import)

(define (%library-module-name name)
  "Return the module name for the library NAME, which may end in a version."
  (define (as-symbol part)
    (if (number? part) (string->symbol (number->string part)) part))
  (define (srfi-number part)
    (if (symbol? part)
        (let ((text (symbol->string part)))
          (and (string-prefix? ":" text) (string->number (substring text 1))))
        part))
  (unless (and (list? name) (pair? name))
    (syntax-violation 'import "invalid library name" name))
  (let* ((parts (filter (negate list?) name))
         (number (and (eq? (car name) 'srfi) (pair? (cdr parts)) (srfi-number (cadr parts)))))
    (if number
        ;; In (srfi :1 lists), the word after the number is only a reminder.
        (cons* 'srfi (symbol-append 'srfi- (as-symbol number))
               (if (and (symbol? (cadr parts)) (pair? (cddr parts))) (cdddr parts) (cddr parts)))
        (map as-symbol parts))))

(define (%library-version name)
  (let ((last (car (last-pair name))))
    (and (pair? last) last)))

(define (%valid-import-operands? keyword operands)
  (define (names? count items)
    (and (list? items) (= (length items) count) (and-map symbol? items)))
  (case keyword
    ((prefix) (names? 1 operands))
    ((rename) (and-map (lambda (change) (names? 2 change)) operands))
    (else (and-map symbol? operands))))

(define (%resolve-import-set set)
  "Return an interface with the bindings that the import set SET stands for."
  (define (derive change)
    ;; CHANGE gives (name . new-name) pairs from the names of the inner set.
    (unless (%valid-import-operands? (car set) (cddr set))
      (syntax-violation 'import "invalid import set" set))
    (let* ((inner (%resolve-import-set (cadr set)))
           (interface (%new-interface (module-name inner))))
      (for-each (lambda (pair) (%share-binding! inner (car pair) interface (cdr pair)))
                (change (lambda () (%exported-names inner))
                        (lambda (names)
                          (for-each (lambda (name)
                                      (unless (module-variable inner name)
                                        (%no-such-binding name (module-name inner))))
                                    names))))
      interface))
  (define (unchanged name) (cons name name))
  (define (require-form well-formed?)
    (unless well-formed? (syntax-violation 'import "invalid import set" set)))
  (define (renaming? change) (and (list? change) (= (length change) 2) (and-map symbol? change)))
  (case (and (list? set) (pair? set) (pair? (cdr set)) (pair? (cadr set)) (car set))
    ((only) (derive (lambda (all-names check) (check (cddr set)) (map unchanged (cddr set)))))
    ((except)
     (derive (lambda (all-names check)
               (check (cddr set))
               (map unchanged (filter (lambda (name) (not (memq name (cddr set)))) (all-names))))))
    ((prefix)
     (require-form (and (= (length set) 3) (symbol? (caddr set))))
     (derive (lambda (all-names check)
               (map (lambda (name) (cons name (symbol-append (caddr set) name))) (all-names)))))
    ((rename)
     (require-form (and-map renaming? (cddr set)))
     (derive (lambda (all-names check)
               (check (map car (cddr set)))
               (append (map unchanged (filter (lambda (name) (not (assq name (cddr set)))) (all-names)))
                       (map (lambda (change) (cons (car change) (cadr change))) (cddr set))))))
    ((for) (%resolve-import-set (cadr set)))
    ((library) (%library-interface (cadr set)))
    (else (%library-interface set))))

(define-public (resolve-r6rs-interface set)
  "Return an interface with the bindings that the import set SET stands for."
  (%resolve-import-set set))

(define (%library-interface name)
  (let ((module (%require-module (%library-module-name name))))
    ;; lode's own (rnrs ...) libraries are all of version 6.
    (when (module-version module) (%check-version module (%library-version name)))
    (module-public-interface module)))

(define (%import sets)
  (module-use-interfaces! (current-module) (map-in-order %resolve-import-set sets)))

(define-syntax-rule (import set ...)
  (eval-when (expand load eval) (%import '(set ...))))

(define (%begin-library name imports)
  (let ((module (%module-to-define (%library-module-name name))))
    (set-module-version! module (%library-version name))
    (module-use-interfaces! module (map-in-order %resolve-import-set imports))
    (%ensure-interface! module)
    (%set-module-properties! module (acons 'outer (set-current-module module)
                                           (%module-properties module)))))

;; Only now is it known which of the exports the library defines, and which it passes on.
(define (%end-library exports)
  (let ((module (current-module)))
    (define (replaces-core? item)
      (and (module-local-variable module (car item)) (module-variable the-scm-module (cdr item))))
    (for-each (lambda (item)
                (if (module-variable module (car item))
                    (%re-export! module (list item) (replaces-core? item))
                    (module-export! module (list item))))
              exports)
    (%leave-library)))

(define (%leave-library)
  "If the body of a library is under way in the current module, go back to the module around it."
  (let* ((module (current-module))
         (outer (assq-ref (%module-properties module) 'outer)))
    (when outer
      (%set-module-properties! module (acons 'outer #f (%module-properties module)))
      (set-current-module outer)
      *unspecified*)))

(define (%export-pairs specification)
  "Return (inside . outside) pairs for one item of an export declaration of either report."
  (syntax-case specification ()
    (name (identifier? #'name) (list #'(name . name)))
    ((keyword inside outside)
     (and (eq? (syntax->datum #'keyword) 'rename) (identifier? #'inside) (identifier? #'outside))
     (list #'(inside . outside)))
    ((keyword (inside outside) ...)
     (eq? (syntax->datum #'keyword) 'rename)
     #'((inside . outside) ...))
    (_ (syntax-violation 'export "invalid export specification" specification))))

(define (%library-form name exports imports body)
  #`(begin
      (eval-when (expand load eval) (%begin-library '#,name '#,imports))
      #,@body
      (eval-when (expand load eval)
        (%end-library '#,(apply append (map %export-pairs exports))))))

(define-syntax library
  (lambda (form)
    (syntax-case form ()
      ((_ name (export-keyword exported ...) (import-keyword imported ...) body ...)
       (equal? (syntax->datum #'(export-keyword import-keyword)) '(export import))
       (%library-form #'name #'(exported ...) #'(imported ...) #'(body ...))))))

(define-syntax define-library
  (lambda (form)
    (define (with-keyword keyword operands declaration)
      ;; It keeps its place, since a file's name is relative to that.
      (datum->syntax form (cons keyword operands) #:source declaration))
    (syntax-case form ()
      ((_ name declaration ...)
       (let loop ((declarations #'(declaration ...)) (exports '()) (imports '()) (body '()))
         (if (null? declarations)
             (%library-form #'name exports imports body)
             (syntax-case (car declarations) ()
               ((keyword operand ...)
                (let ((operands #'(operand ...))
                      (declaration (car declarations))
                      (rest (cdr declarations)))
                  (define (add-to-body forms) (loop rest exports imports (append body forms)))
                  (define (go-on-with more) (loop (append more rest) exports imports body))
                  (case (syntax->datum #'keyword)
                    ((export) (loop rest (append exports operands) imports body))
                    ((import) (loop rest exports (append imports operands) body))
                    ((begin) (add-to-body operands))
                    ((include) (add-to-body (list (with-keyword #'include operands declaration))))
                    ((include-ci)
                     (add-to-body (list (with-keyword #'include-ci operands declaration))))
                    ((include-library-declarations)
                     (syntax-case (%included-forms declaration) ()
                       ((included ...) (go-on-with #'(included ...)))))
                    ((cond-expand) (go-on-with (or (%chosen-clause operands) '())))
                    (else (syntax-violation 'define-library "unknown declaration" declaration)))))
               (other (syntax-violation 'define-library "unknown declaration" #'other)))))))))

(define (%add-load-extensions! . extensions)
  (set! %load-extensions
        (append extensions (filter (lambda (known) (not (member known extensions))) %load-extensions))))

(define-public (install-r6rs!)
  "Let modules be found in .sls files, and strings be read as R6RS says."
  (%add-load-extensions! ".guile.sls" ".sls")
  (read-enable 'r6rs-hex-escapes)
  (read-enable 'hungry-eol-escapes)
  *unspecified*)

(define-public (install-r7rs!)
  "Let modules be found in .sld files, and strings and symbols be read as R7RS says."
  (install-r6rs!)
  (%add-load-extensions! ".guile.sld" ".sld")
  (read-enable 'r7rs-symbols)
  *unspecified*)

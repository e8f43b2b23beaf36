;;; The tree of modules, in which (a b) is the submodule b of (a), and () is the root.
;;;
;;; The tree is read off the names of the modules, so that loading one need not build it.  A module
;;; that no name leads to keeps its submodules in an alist.

(define (%unnamed-submodules module)
  (%module-property module 'submodules '()))

(define-public (module-submodule-binder module)
  "Return the procedure that MODULE asks for missing submodules, or #f."
  (%module-property module 'submodule-binder #f))

(define-public (set-module-submodule-binder! module binder)
  "Let BINDER, given MODULE and the name of a submodule that it lacks, return that or #f."
  (when binder (%check-argument "set-module-submodule-binder!" 2 procedure? binder))
  (%set-module-property! module 'submodule-binder binder)
  (set! %has-submodule-binders? #t))

(define (%module-in-tree name)
  (let ((root (or (%registered-module '()) (%make-empty-module '()))))
    (nested-ref-module root name)))

(define-public (module-ref-submodule module name)
  "Return the submodule NAME of MODULE, or #f.  No file is loaded."
  (%check-argument "module-ref-submodule" 2 symbol? name)
  (let* ((parent (%registered-name module))
         (path (and parent (append parent (list name)))))
    (or (and path (%registered-module path))
        (assq-ref (%unnamed-submodules module) name)
        (and path (pair? (%name-parts-after path)) (%make-empty-module path))
        (let ((binder (module-submodule-binder module)))
          (and binder (binder module name))))))

(define-public (module-define-submodule! module name submodule)
  "Make SUBMODULE the submodule NAME of MODULE, and return it."
  (%check-argument "module-define-submodule!" 2 symbol? name)
  (%check-argument "module-define-submodule!" 3 module? submodule)
  (let ((parent (%registered-name module)))
    (if parent
        (%graft-module! (append parent (list name)) submodule)
        (%set-module-property! module 'submodules
                               (assq-set! (%unnamed-submodules module) name submodule)))
    submodule))

(define (%graft-module! path module)
  (%add-module-name! path module)
  (let ((submodules (%unnamed-submodules module)))
    (when (and (pair? submodules) (%registered-name module))
      (%set-module-property! module 'submodules '())
      (for-each (lambda (entry) (module-define-submodule! module (car entry) (cdr entry)))
                submodules))))

(define-public (module-submodules module)
  "Return a new hash table from the names of MODULE's submodules to them."
  (let ((table (make-hash-table))
        (path (%registered-name module)))
    (for-each (lambda (name) (hashq-set! table name (module-ref-submodule module name)))
              (append (if path (%name-parts-after path) '())
                      (map car (%unnamed-submodules module))))
    table))

(define (%check-path who root names)
  (%check-argument who 1 module? root)
  (%check-argument who 2 (lambda (names) (and (list? names) (and-map symbol? names))) names))

(define-public (nested-ref-module root names)
  "Return the module to which the list NAMES leads from ROOT, or #f."
  (%check-path "nested-ref-module" root names)
  (let descend ((module root) (names names))
    (if (and module (pair? names))
        (descend (module-ref-submodule module (car names)) (cdr names))
        module)))

(define-public (make-modules-in root names)
  "Return the module to which NAMES leads from ROOT, making empty ones where there are none."
  (%check-path "make-modules-in" root names)
  (define (new-directory parent name)
    (let ((module (make-module)))
      (set-module-name! module (append (module-name parent) (list name)))
      (set-module-kind! module 'directory)
      (module-define-submodule! parent name module)))
  (let descend ((module root) (names names))
    (if (null? names)
        module
        (descend (or (module-ref-submodule module (car names)) (new-directory module (car names)))
                 (cdr names)))))

(define (%all-but-last names) (list-head names (- (length names) 1)))
(define (%last-name names) (car (last-pair names)))

(define-public (nested-define-module! root names module)
  "Let NAMES lead from ROOT to MODULE, making empty modules on the way."
  (%check-path "nested-define-module!" root names)
  (%check-argument "nested-define-module!" 3 module? module)
  (when (null? names) (error "can't redefine root module" root module))
  (module-define-submodule! (make-modules-in root (%all-but-last names)) (%last-name names) module))

(define-public (nested-ref root names)
  "Return the value of the last of NAMES in the module to which the others lead from ROOT, or #f."
  (%check-path "nested-ref" root names)
  (if (null? names)
      root
      (let ((module (nested-ref-module root (%all-but-last names))))
        (and module (module-ref module (%last-name names) #f)))))

(define (%module-holding who root names)
  (%check-path who root names)
  (%check-argument who 2 pair? names)
  (or (nested-ref-module root (%all-but-last names))
      (error "failed to resolve module" names)))

(define-public (nested-set! root names value)
  "Give VALUE to the variable that nested-ref reads for ROOT and NAMES."
  (let ((module (%module-holding "nested-set!" root names)))
    (module-set! module (%last-name names) value)))

(define-public (nested-define! root names value)
  "Define the last of NAMES as VALUE in the module to which the others lead from ROOT."
  (let ((module (%module-holding "nested-define!" root names)))
    (module-define! module (%last-name names) value)))

(define-public (nested-remove! root names)
  "Remove the last of NAMES from the module to which the others lead from ROOT."
  (let ((module (%module-holding "nested-remove!" root names)))
    (module-remove! module (%last-name names))))

(define-public (local-ref names)
  "Like nested-ref, from the current module."
  (nested-ref (current-module) names))

(define-public (local-set! names value)
  "Like nested-set!, from the current module."
  (nested-set! (current-module) names value))

(define-public (local-define names value)
  "Like nested-define!, from the current module."
  (nested-define! (current-module) names value))

(define-public (local-remove names)
  "Like nested-remove!, from the current module."
  (nested-remove! (current-module) names))

(define-public (local-ref-module names)
  "Like nested-ref-module, from the current module."
  (nested-ref-module (current-module) names))

(define-public (local-define-module names module)
  "Like nested-define-module!, from the current module."
  (nested-define-module! (current-module) names module))

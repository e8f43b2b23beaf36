;;; Modules form a tree by their names.
(use-modules (support check))

;; The root is there before anyone has asked for it to be made.
(define root (resolve-module '() #f #f #:ensure #f))
(check (module-name root) '())
(define (names-in table)
  (sort (hash-map->list (lambda (name value) (symbol->string name)) table) string<?))

(define oak (define-module* '(wood trees oak) #:exports '(age)))
(define-module* '(wood trees ash))
(define-module* '(woodland))
(module-define! oak 'age 300)

(check (eq? root (resolve-module '())) #t)
(check (eq? (nested-ref-module root '(wood trees oak)) oak) #t)
(check (eq? (nested-ref-module root '(guile)) the-root-module) #t)
(check (nested-ref-module root '(wood trees elm)) #f)
(check (module-name (module-ref-submodule root 'wood)) '(wood))
(check (names-in (module-submodules (resolve-module '(wood) #f))) '("trees"))
(check (names-in (module-submodules (resolve-module '(wood trees) #f))) '("ash" "oak"))
(check (names-in (module-submodules oak)) '())
(check (module-ref-submodule (module-public-interface oak) 'age) #f)

(check (nested-ref root '(wood trees oak age)) 300)
(check (nested-ref root '(wood trees oak height)) #f)
(check (nested-ref root '(wood pond depth)) #f)
(check (eq? (nested-ref oak '()) oak) #t)
(nested-set! root '(wood trees oak age) 301)
(check (module-ref oak 'age) 301)
(nested-define! root '(wood trees oak height) 20)
(check (module-ref oak 'height) 20)
(nested-remove! root '(wood trees oak height))
(check (module-defined? oak 'height) #f)
(check-error (nested-set! root '(wood pond depth) 1) 'misc-error)
(check-error (nested-define! root '(wood pond depth) 1) 'misc-error)
(check-error (nested-remove! root '(wood pond depth)) 'misc-error)
(check-error (nested-define-module! root '() oak) 'misc-error)

;; A module can be imported from wherever it is put.
(nested-define-module! root '(park old tree) oak)
(check (eval '(begin (use-modules (park old tree)) age) (make-fresh-user-module)) 301)
(check (module-name oak) '(wood trees oak))
(check (module-kind (resolve-module '(park old) #f)) 'directory)

;; One with no name has submodules too, and brings them along.
(let ((branch (make-module)) (twig (make-module)))
  (module-define-submodule! branch 'twig twig)
  (module-define-submodule! twig 'back branch)
  (check (eq? (module-ref-submodule branch 'twig) twig) #t)
  (check (names-in (module-submodules branch)) '("twig"))
  (module-define-submodule! oak 'branch branch)
  (check (eq? (resolve-module '(wood trees oak branch twig) #f) twig) #t)
  (check (eq? (nested-ref-module oak '(branch twig back twig)) twig) #t))

;; An empty module in the tree does not keep its file from loading.
(make-modules-in root '(ice-9 q))
(check (procedure? (module-ref (resolve-interface '(ice-9 q)) 'make-q)) #t)

;; A binder supplies the submodules that are missing.
(let ((numbers (resolve-module '(numbers) #f)))
  (set-module-submodule-binder! numbers
                                (lambda (parent name)
                                  (and (memq name '(one two))
                                       (let ((module (define-module* `(numbers ,name)
                                                       #:exports '(word))))
                                         (module-define! module 'word name)
                                         module))))
  (check (procedure? (module-submodule-binder numbers)) #t)
  (check (module-ref (resolve-interface '(numbers one)) 'word) 'one)
  (check (module-ref (resolve-module '(numbers two) #f) 'word) 'two)
  (check (module-ref-submodule numbers 'three) #f)
  (check-error (resolve-interface '(numbers three)) 'misc-error))

(local-define-module '(inner) (make-module))
(local-define '(inner x) 1)
(local-set! '(inner x) 2)
(check (list (local-ref '(inner x)) (module-ref (local-ref-module '(inner)) 'x)) '(2 2))
(local-remove '(inner x))
(check (local-ref '(inner x)) #f)

(finish)

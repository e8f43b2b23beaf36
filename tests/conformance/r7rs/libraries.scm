;;; R7RS 5.2 and 5.6: libraries and import sets.
(install-r7rs!)
(add-to-load-path (string-append (dirname (current-filename)) "/libraries"))
(use-modules (support check))
(import (only (scheme eval) environment))

(define (value-in expression . import-sets)
  (eval expression (apply environment '(only (scheme base) list quote let) import-sets)))

;; Every kind of declaration, with files found beside the library's own.
(check (value-in '(list (area 3) (perimeter 3) unit dialect) '(shape square)) '(9 12 cm r7rs))
(check-error (value-in 'square-area '(shape square)) 'unbound-variable)
(check (value-in 'version '(shape 2)) 2)

(check (value-in '(s:a 2) '(prefix (rename (only (shape square) area) (area a)) s:)) 4)
(check (value-in '(a 2) '(rename (except (prefix (shape square) s:) s:unit) (s:area a))) 4)
(check (value-in '(area 2) '(rename (shape square) (area perimeter) (perimeter area))) 8)
(check-error (value-in 'unit '(except (shape square) unit)) 'unbound-variable)
(check-error (value-in 'unit '(only (shape square) area)) 'unbound-variable)
(define (refused? import-set) (catch #t (lambda () (environment import-set) #f) (const #t)))
(check (map refused? '((only (shape square) missing) (except (shape square) missing)
                       (rename (shape square) (missing other))))
       '(#t #t #t))

(check-error (environment '(prefix (shape square))) 'syntax-error)
(check-error (environment '(rename (shape square) area)) 'syntax-error)
(check-error (environment '(only (shape square) "area")) 'syntax-error)

(define-library (test counter)
  (export next! twice (rename car first) else)
  (import (scheme base))
  (begin
    (define count 0)
    (define (next!) (set! count (+ count 1)) count))
  (begin
    (define (hidden x) (* 2 x))
    (define-syntax twice (syntax-rules () ((_ x) (hidden x))))))

(define-library (test user)
  (export taken sees-guile? (rename map own-map))
  (import (except (scheme base) map) (test counter))
  (begin
    (define taken (next!))
    (define (map . arguments) 'own)
    (define (sees-guile?) (guard (e (else #f)) iota))))

(check (value-in '(list taken (next!)) '(test user) '(test counter)) '(1 2))
(check (value-in '(let ((hidden 0)) (twice (first '(4)))) '(test counter)) 8)
(check (value-in '(list (own-map) (sees-guile?)) '(test user)) '(own #f))
(check (module-name (current-module)) '(guile-user))

(define (exports name) (module-map (lambda (name variable) name) (resolve-interface name)))
(define standard
  (map (lambda (name) (list 'scheme name))
       '(base case-lambda char complex cxr eval file inexact lazy load process-context read repl time
         write r5rs)))
(check (map (compose length exports) standard) '(238 1 22 6 24 2 10 12 5 1 5 1 1 3 4 224))

;; Each export is bound, and means the same in every library that has it.
(define (faulty-exports library)
  (filter (lambda (name)
            (let ((variable (module-variable (resolve-interface library) name)))
              (not (and (variable-bound? variable)
                        (and-map (lambda (other)
                                   (eq? variable (or (module-variable (resolve-interface other) name)
                                                     variable)))
                                 (cons '(srfi srfi-1) standard))))))
          (exports library)))
(check (apply append (map faulty-exports standard)) '())

(finish)

;;; R6RS's library form, its import sets, and the names (srfi :N).
(install-r6rs!)
(add-to-load-path (string-append (dirname (current-filename)) "/libraries"))
(use-modules (support check))

(import (prefix (tool stack (1)) stack:))
(check (stack:top (stack:push 1 stack:empty)) 1)
(check (defined? 'stack:add) #f)
(check (stack:with-top (x '(5)) (* x x)) 25)

(library (test words)
  (export shout (rename (total sum) (fold reduce-left)))
  (import (rnrs base (6))
          (for (only (rnrs control) when) run expand)
          (only (srfi :1 lists) fold)
          (rename (only (srfi :13) string-upcase) (string-upcase upper)))
  (define (shout text) (when (string? text) (upper text)))
  (define (total numbers) (fold + 0 numbers)))

(import (library (test words)))
(check (list (shout "a") (sum '(1 2)) (reduce-left cons '() '(1 2))) '("A" 3 (2 1)))
(check (module-name (current-module)) '(guile-user))

;; What a library defines wins over the core, in whichever order they are imported.
(library (test own) (export iota) (import (rnrs base)) (define iota 'own))
(library (test user) (export chosen) (import (test own) (guile)) (define chosen iota))
(check (@ (test user) chosen) 'own)

(define (imports? import-set)
  (catch #t (lambda () (eval `(import ,import-set) (make-fresh-user-module)) #t) (const #f)))
(check (map (lambda (version) (imports? `(tool stack ,version)))
            '(() (1 2) ((>= 1)) (or (2) (1)) (1 (and (>= 1) (<= 3))) (2) (1 3) (not (1))))
       '(#t #t #t #t #t #f #f #f))
(check (map imports? '((rnrs bytevectors (6)) (rnrs io ports (6)) (except (tool stack) top)
                       (only (tool stack) add)))
       '(#t #t #t #f))

(finish)

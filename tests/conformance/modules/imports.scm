;;; define-module and use-modules, with each of their options.
(use-modules (support check) (support scratch))

(enter-scratch-folder)
(add-to-load-path (getcwd))
(write-forms "m/base.scm"
             '(define-module (m base) #:version (1 2) #:export (a b (c . see) bump!) #:replace (length))
             '(define a 1) '(define b 2) '(define c 3) '(define secret 4)
             '(define (length x) 'mine)
             '(define-public (d) 5)
             '(define-syntax-rule (bump!) (begin (set! secret (+ secret 1)) secret)))
(write-forms "m/rival.scm" '(define-module (m rival) #:export (a length)) '(define a 'rival) '(define length 0))
(write-forms "m/front.scm" '(define-module (m front) #:use-module (m base) #:re-export (a (b . bee))))

(check (fresh-eval '(use-modules (m base)) '(list a see (d) (length '()) (defined? 'c) (defined? 'secret)))
       '(1 3 5 mine #f #f))
(check (fresh-eval '(use-modules ((m base) #:select (a (b . bee)))) '(list a bee (defined? 'b))) '(1 2 #f))
(check (fresh-eval '(use-modules ((m base) #:hide (a) #:prefix x:)) '(list x:b (defined? 'x:a))) '(2 #f))
(check (fresh-eval '(use-modules ((m base) #:select (a) #:renamer (lambda (s) (symbol-append s '!)))) 'a!) 1)
(check (fresh-eval '(use-modules (m front)) '(list a bee)) '(1 2))
(check (fresh-eval '(use-modules ((m base) #:version (1 (>= 2)))) 'a) 1)
(check-error (fresh-eval '(use-modules ((m base) #:version (2)))) 'misc-error)
(check-error (fresh-eval '(use-modules ((m base) #:select (none)))) 'unbound-variable)
(check-error (fresh-eval '(use-modules (m none))) 'misc-error)
(check (fresh-eval '(use-modules (m base) (m rival)) '(list a (length 0))) '(rival mine))
(check (fresh-eval '(use-modules (m base)) '(define a 'own) '(list a (@ (m base) a))) '(own 1))

(check (fresh-eval '(use-modules (m base)) '(define secret 'mine) '(list (bump!) secret)) '(5 mine))
(check (fresh-eval '(set! (@@ (m base) secret) 10) '((@ (m base) bump!))) 11)
(check-error (fresh-eval '(@ (m base) secret)) 'unbound-variable)

(write-forms "m/pure.scm"
             '(define-module (m pure) #:pure #:use-module ((guile) #:select (define)) #:export (x))
             '(define x 1))
(check (list (module-ref (resolve-interface '(m pure)) 'x) (module-defined? (resolve-module '(m pure)) 'car))
       '(1 #f))

(write-forms "m/lazy.scm" '(define-module (m lazy) #:export (late)) '(define (late) 'late))
(write-forms "m/waits.scm" '(define-module (m waits) #:autoload (m lazy) (late)))
(check (let ((waits (resolve-module '(m waits))))
         (list (resolve-module '(m lazy) #f #:ensure #f) (eval '(late) waits)))
       '(#f late))

(write-forms "m/hopes.scm" '(define-module (m hopes) #:autoload (m absent) (maybe))
             '(define-public (try?) (maybe)))
(check (missing-words (error-message (module-ref (resolve-interface '(m hopes)) 'try?)) "(m absent)") '())

(write-forms "m/ping.scm" '(define-module (m ping) #:use-module (m pong) #:export (ping))
             '(define (ping n) (if (zero? n) 'ping (pong (- n 1)))))
(write-forms "m/pong.scm" '(define-module (m pong) #:use-module (m ping) #:export (pong))
             '(define (pong n) (if (zero? n) 'pong (ping (- n 1)))))
(check (fresh-eval '(use-modules (m ping)) '(ping 3)) 'pong)

;; With many imports a name is found by another way, which must give the same.
(define many (map (lambda (n) (list 'many (string->symbol (format #f "m~a" n)))) (iota 30)))
(for-each (lambda (name)
            (write-forms (format #f "many/~a.scm" (cadr name))
                         `(define-module ,name #:export (,(cadr name) shared))
                         `(define ,(cadr name) 'own) `(define shared ',(cadr name))))
          many)
(write-forms "m/passes-on.scm" '(define-module (m passes-on))
             '(module-use! (module-public-interface (current-module)) (resolve-interface '(m lazy))))
(check (fresh-eval `(use-modules ,@many (m passes-on) (m base))
                   '(list m0 m29 shared (late) (length 0) (car '(1)) (defined? 'ping)))
       '(own own m29 late mine 1 #f))

(finish)

;;; Shared objects as modules.
(use-modules (support check) (support native))

(chdir (mkdtemp (string-copy "native-XXXXXX")))
(set! %load-path (cons* "first" "second" %load-path))

(define (build-module object name init origin)
  (build object "named.c" (simple-format #f "-DNAME=~s" name) (string-append "-DINIT=" init)
         (simple-format #f "-DORIGIN=~s" origin)))
(define (origin name) (module-ref (resolve-interface name) 'origin))
(define (says? words name) (and (string-contains (message-of (lambda () (origin name))) words) #t))

(build-module "first/a/plain-name!.so" "a plain-name!" "scm_init_a_plain_name__module" "plain")
(check (origin '(a plain-name!)) 'plain)
(build-module "first/a/libprefixed.so" "a prefixed" "scm_init_a_prefixed_module" "prefixed")
(check (origin '(a prefixed)) 'prefixed)

(build-module "first/.libs/libfresh.so.0" "fresh" "scm_init_fresh_module" "uninstalled")
(write-file "first/libfresh.la" "dlname='libfresh.so.0'\ninstalled=no\nlibdir='/nowhere'\n")
(check (origin '(fresh)) 'uninstalled)
(build-module "elsewhere/libplaced.so.1" "placed" "scm_init_placed_module" "installed")
(write-file "first/libplaced.la"
            (simple-format #f "dlname='libplaced.so.1'\ninstalled=yes\nlibdir='~a/elsewhere'\n" (getcwd)))
(check (origin '(placed)) 'installed)

(build-module "first/blob.so" "listed" "start_here" "catalog")
(write-file "first/.module-catalog" "(((listed) shared \"blob.so\" \"start_here\"))")
(check (origin '(listed)) 'catalog)

;; Native objects come before Scheme files, but only those that have the init function.
(define (write-source name)
  (write-file (simple-format #f "first/~a.scm" name)
              (simple-format #f "(define-module (~a)) (define-public origin 'source)" name)))
(write-source 'both)
(build-module "second/both.so" "both" "scm_init_both_module" "native")
(check (origin '(both)) 'native)
(write-source 'helper)
(build-module "first/helper.so" "helper" "unrelated_function" "native")
(check (origin '(helper)) 'source)

(build "first/unlinkable.so" "unlinkable.c")
(check (says? "undefined symbol: function_of_another_library" '(unlinkable)) #t)
(write-file "first/junk.so" (make-string 200 #\x))
(check (says? "first/junk.so" '(junk)) #t)
(write-source 'scripted)
(write-file "first/libscripted.so" "INPUT(libscripted.so.1)\n")
(write-file "first/scripted.so" "")
(check (origin '(scripted)) 'source)
(build-module "first/promised.so" "another" "scm_init_promised_module" "native")
(check (says? "(promised)" '(promised)) #t)

;; A module whose init function failed is tried again.
(build "first/fickle.so" "extension.c" "-DORIGIN=\"retried\"")
(setenv "REFUSE" "1")
(check-error (origin '(fickle)) 'refused)
(unsetenv "REFUSE")
(check (origin '(fickle)) 'retried)
(check (module-name (current-module)) '(guile-user))

(build-module "first/a/libprefixed.so" "a prefixed" "scm_init_a_prefixed_module" "rebuilt")
(check (begin (reload-module (resolve-module '(a prefixed))) (origin '(a prefixed))) 'rebuilt)

(finish)

(use-modules (support check) (support scratch) (lode loader))

(define root (enter-scratch-folder))
(set! %load-path (cons* "a" "b" %load-path))

(define (build object source)
  (write-text "object.c" source)
  (check (system* "cc" "-shared" "-fPIC" "object.c" "-o" object) 0))

(define (place object file)
  (make-folders (dirname file))
  (copy-file object file))

;; Searching must not load an object, and this one would end the process.
(build "module.so" "#include <unistd.h>
__attribute__((constructor)) static void start(void) { _exit(1); }
void scm_init_g_n_fast_ops_module(void) {}")
(build "other.so" "void scm_init_other_module(void) {}")
(define name '(g n fast-ops))

;; Native objects on the whole path come before Scheme files.
(write-text "a/g/n/fast-ops.scm" "")
(place "module.so" "b/g/n/libfast-ops.so")
(check (which name) "b/g/n/libfast-ops.so")
(check (assq-ref (explain name) 'kind) 'native)

;; In one folder: u.so, libu.la, libu.so.
(place "module.so" "b/g/n/.libs/libfast-ops.so.0")
(write-text "b/g/n/libfast-ops.la"
            (string-append "# comment\ndlname='libfast-ops.so.0'\ninstalled=no\nlibdir='" root "/usr'\n"))
(place "module.so" "usr/libfast-ops.so.0")
(check (which name) "b/g/n/.libs/libfast-ops.so.0")
(place "module.so" "b/g/n/fast-ops.so")
(check (which-all name)
       '("b/g/n/fast-ops.so" "b/g/n/.libs/libfast-ops.so.0" "b/g/n/libfast-ops.so"
         "a/g/n/fast-ops.scm"))

;; One without the init function is passed over.
(place "other.so" "b/g/n/fast-ops.so")
(check (which name) "b/g/n/.libs/libfast-ops.so.0")

(write-text "b/g/n/libfast-ops.la"
            (string-append "dlname='libfast-ops.so.0'\ninstalled=yes\nlibdir='" root "/usr'\n"))
(check (which name) (string-append root "/usr/libfast-ops.so.0"))
(write-text "b/g/n/libfast-ops.la" "dlname=''\nold_library='libfast-ops.a'\n")
(check (which name) "b/g/n/libfast-ops.so")
(truncate-file "b/g/n/libfast-ops.so" 1000)
(check (which name) "a/g/n/fast-ops.scm")

;; A catalog names the object and its function freely.
(write-forms "a/.module-catalog" '(((free) shared "../other.so" "scm_init_other_module")
                                   ((wrong) shared "../other.so" "absent")))
(check (which '(free)) "a/../other.so")
(check (which '(wrong)) #f)

(define (failure name)
  (error-message (lambda () (resolve-interface name))))

(place "other.so" "a/lacking.so")
(check (missing-words (failure '(lacking))
                      "no code for module (lacking)" "a/lacking.so" "scm_init_lacking_module")
       '())
(build "a/unlinked.so" "extern int undefined_thing;
int scm_init_unlinked_module(void) { return undefined_thing; }")
(check (missing-words (failure '(unlinked)) "unlinked.so" "undefined_thing") '())

(finish)

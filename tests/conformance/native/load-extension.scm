;;; Where load-extension looks, and what it says when it fails.
(use-modules (support check) (support native) (lode file-search))

(chdir (mkdtemp (string-copy "extension-XXXXXX")))

(define (build-extension object origin)
  (build object "extension.c" (simple-format #f "-DORIGIN=~s" origin)))
(define (origin-of library)
  (load-extension library "init_origin")
  (module-ref (current-module) 'origin))
(define (says? words library init)
  (and (string-contains (message-of (lambda () (load-extension library init))) words) #t))

(build-extension "own/thing.so" "own")
(build-extension "tree/.libs/thing.so" "tree")
(build-extension "system/thing.so" "system")
(build-extension "own/versioned.so.2" "versioned")

(check (map origin-of (list "own/thing" "./system/thing.so" (string-append (getcwd) "/own/thing")
                            "own/versioned.so.2"))
       '(own system own versioned))
(check-error (origin-of "thing") 'misc-error)
(setenv "GUILE_SYSTEM_EXTENSIONS_PATH" "system")
(check (origin-of "thing") 'system)
(setenv "LTDL_LIBRARY_PATH" "tree")
(check (origin-of "thing") 'tree)
(setenv "GUILE_EXTENSIONS_PATH" ":empty:own")
(check (origin-of "thing") 'own)

(write-file "tree/libtooled.la" "dlname='thing.so'\ninstalled=no\n")
(check (origin-of "libtooled") 'tree)
(add-file-search-path! 'plugins "system")
(check (origin-of '(plugins "thing")) 'system)

;; The linker's own memory of names does not decide which file is taken.
(build-extension "other/own/thing.so" "other")
(chdir "other")
(check (origin-of "own/thing") 'other)
(chdir "..")
(build-extension "own/thing.so" "rebuilt")
(check (origin-of "own/thing") 'rebuilt)

(check (says? "empty/missing.so" "missing" "init") #t)
(check (says? "system/missing.so" '(plugins "missing") "init") #t)
(check (says? "undefined symbol: no_such_init" "own/thing" "no_such_init") #t)
(check-error (load-extension "own/thing" "init_failing") 'refused)
(check-error (load-extension 'thing "init_origin") 'wrong-type-arg)

(write-file "own/junk.so" (make-string 200 #\x))
(check (says? "invalid ELF header" "own/junk" "init") #t)
(copy-file "own/thing.so" "own/cut.so")
(truncate-file "own/cut.so" 2000)
(check-error (origin-of "own/cut") 'misc-error)

(finish)

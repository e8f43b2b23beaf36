(use-modules (support check) (lode file-search))

(define (expand alias) (expand-file-search-path (list alias "x")))

(set! %load-path (cons "new" %load-path))
(check (expand 'library) (map (lambda (folder) (string-append folder "/x")) %load-path))
(check (expand-file-search-path '(lode "share/lode/3.0")) (list (%library-dir)))
(check (expand 'foreign) (expand-file-search-path '(lode "lib/lode/3.0/extensions/x")))
(setenv "PATH" "/one:/two")
(check (expand 'path) '("/one/x" "/two/x"))

(for-each unsetenv '("XDG_DATA_HOME" "XDG_DATA_DIRS" "XDG_CONFIG_HOME" "XDG_CONFIG_DIRS"))
(setenv "HOME" "/me")
(check (expand 'user-app-data) '("/me/.local/share/lode/x"))
(check (expand 'common-app-data) '("/usr/local/share/lode/x" "/usr/share/lode/x"))
(check (expand 'user-app-config) '("/me/.config/lode/x"))
(check (expand 'common-app-config) '("/etc/xdg/lode/x"))

(setenv "XDG_DATA_HOME" "/data")
(setenv "XDG_DATA_DIRS" "/d1:/d2")
(setenv "XDG_CONFIG_HOME" "/config")
(setenv "XDG_CONFIG_DIRS" "/c1:relative:/c2")
(check (expand 'app-data) '("/data/lode/x" "/d1/lode/x" "/d2/lode/x"))
(check (expand 'app-config) '("/config/lode/x" "/c1/lode/x" "/c2/lode/x"))

(setenv "XDG_CONFIG_HOME" "")
(check (expand 'user-app-config) '("/me/.config/lode/x"))
(unsetenv "HOME")
(check (expand 'user-app-config) '())

(finish)

(define-module (m passes-on))
(module-use! (module-public-interface (current-module)) (resolve-interface (quote (m lazy))))

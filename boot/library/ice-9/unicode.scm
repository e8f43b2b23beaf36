;;; The names that Unicode gives to characters.
(define-module (ice-9 unicode)
  #:use-module ((lode internal) #:select (char->formal-name formal-name->char))
  #:re-export (char->formal-name formal-name->char))

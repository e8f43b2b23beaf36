;;; Reading and writing characters and strings.  The procedures are primitives.
(define-module (ice-9 textual-ports)
  #:use-module ((lode internal)
                #:select (get-char lookahead-char unget-char unget-string get-line get-string-all
                          get-string-n get-string-n! put-char put-string))
  #:re-export (get-char lookahead-char unget-char unget-string get-line get-string-all
               get-string-n get-string-n! put-char put-string))

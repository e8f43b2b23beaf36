;;; SRFI 88, keywords that end in a colon. Loading this turns that syntax on.
(define-module (srfi srfi-88)
  #:re-export (keyword?)
  #:export (keyword->string string->keyword))

(cond-expand-provide (current-module) '(srfi-88))

(define (keyword->string keyword)
  "Return the name of KEYWORD, without its colon."
  (symbol->string (keyword->symbol keyword)))

(define (string->keyword name)
  "Return the keyword called NAME."
  (symbol->keyword (string->symbol name)))

(read-set! keywords 'postfix)

;;; Conveniences on symbols and keywords, and the properties of symbols.

(define-public (symbol . characters)
  "Return the symbol whose name is the CHARACTERS."
  (list->symbol characters))

(define-public (list->symbol characters)
  "Return the symbol whose name is the list CHARACTERS."
  (string->symbol (list->string characters)))

(define-public (symbol-prefix-proc prefix)
  "Return a procedure that puts the symbol PREFIX before a symbol, for a module's #:renamer."
  (lambda (name) (symbol-append prefix name)))

(define-public (keyword-like-symbol->keyword name)
  "Return the keyword for the symbol NAME less its first character, so #:a for :a."
  (symbol->keyword (string->symbol (substring (symbol->string name) 1))))

(define-public (kw-arg-ref arguments keyword)
  "Return what follows KEYWORD in the list ARGUMENTS, or #f."
  (let ((rest (member keyword arguments)))
    (and rest (pair? (cdr rest)) (cadr rest))))

;; Symbols are collected when nothing mentions them, and their properties must outlast that.
(define symbol-property-lists (make-hash-table))
(define symbol-functions (make-hash-table))

(define (checked-symbol who name)
  (if (symbol? name) name (text-wrong-type who 1 name)))

(define-public (symbol-pref name)
  "Return the alist of the properties of the symbol NAME."
  (hashq-ref symbol-property-lists (checked-symbol "symbol-pref" name) '()))

(define-public (symbol-pset! name alist)
  "Make ALIST the properties of the symbol NAME."
  (hashq-set! symbol-property-lists (checked-symbol "symbol-pset!" name) alist)
  *unspecified*)

(define-public (symbol-fref name)
  "Return what the function slot of the symbol NAME holds, at first #f."
  (hashq-ref symbol-functions (checked-symbol "symbol-fref" name) #f))

(define-public (symbol-fset! name value)
  "Store VALUE in the function slot of the symbol NAME."
  (hashq-set! symbol-functions (checked-symbol "symbol-fset!" name) value)
  *unspecified*)

(define-public (symbol-property name key)
  "Return the property KEY of the symbol NAME, or #f."
  (assoc-ref (symbol-pref name) key))

(define-public (set-symbol-property! name key value)
  "Give the symbol NAME the property KEY, with VALUE."
  (symbol-pset! name (assoc-set! (symbol-pref name) key value)))

(define-public (symbol-property-remove! name key)
  "Take the property KEY from the symbol NAME."
  (symbol-pset! name (assoc-remove! (symbol-pref name) key)))

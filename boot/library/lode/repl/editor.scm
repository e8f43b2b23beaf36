;;; Editing an entry on the terminal.  The REPL and (ice-9 readline) share this, and its options.
(define-module (lode repl editor)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode repl nesting)
  #:use-module ((lode internal)
                #:select (%editor-available? %editor-configure %editor-finish %editor-insert
                          %editor-keys-waiting? %editor-list %editor-next-event %editor-start
                          %editor-text %editor-text-before-cursor))
  #:export (can-edit? edit-entry editor-option set-editor-option!))

(define options
  '((history-file . #t) (history-length . 1000) (bounce-parens . 500) (bracketed-paste . #t)))

(define (editor-option name)
  "Return the value of the option NAME."
  (assq-ref options name))

(define (set-editor-option! name value)
  "Give the option NAME its VALUE."
  (set! options (acons name value (alist-delete name options eq?)))
  (when (and (%editor-available?) (memq name '(bounce-parens bracketed-paste)))
    (%editor-configure (editor-option 'bounce-parens) (editor-option 'bracketed-paste))))

(define (can-edit? input output)
  "Return true if a line can be edited on the ports INPUT and OUTPUT."
  (and (%editor-available?) (isatty? input) (isatty? output)))

(define most-listed 120)

(define (common-prefix words)
  (reduce (lambda (a b) (string-take a (string-prefix-length a b))) "" words))

(define (offer word choices)
  "Extend WORD, which ends at the cursor, as far as its CHOICES agree, or else list them."
  (let ((agreed (common-prefix choices))
        (count (length choices)))
    (cond ((> (string-length agreed) (string-length word))
           (%editor-insert (string-drop agreed (string-length word))))
          ((equal? choices (list word)))
          ((> count most-listed)
           (apply %editor-list `(,@(take choices most-listed)
                                 ,(simple-format #f "(~a more)" (- count most-listed)))))
          (else (apply %editor-list choices)))))

(define (at-line-start? text)
  (match (string-skip-right text #\space)
    (#f #t)
    (index (char=? (string-ref text index) #\newline))))

(define (on-tab complete)
  (let ((before (%editor-text-before-cursor)))
    ;; Pasted text may hold tabs, and may reach the editor as if it were typed.
    (if (at-line-start? before)
        (%editor-insert "  ")
        (call-with-values (lambda () (complete before)) offer))))

(define (break-line)
  (let ((nesting (scan (%editor-text-before-cursor))))
    (%editor-insert
     (if (or (memq (nesting-token nesting) '(string text)) (%editor-keys-waiting?))
         "\n"
         (string-append "\n" (make-string (* 2 (length (nesting-lists nesting))) #\space))))))

(define (edit-entry prompt input output whole-expressions? complete)
  "Let the user edit an entry after PROMPT, and return it or the end-of-file object.  With
WHOLE-EXPRESSIONS?, Enter starts a new line while something is open.  COMPLETE is given the text
before the cursor, and returns two values: the word that ends it, and what that could become."
  (force-output output)
  (dynamic-wind
    (lambda () (%editor-start prompt (fileno input) (fileno output)))
    (lambda ()
      (let loop ()
        (case (%editor-next-event)
          ((end) the-eof-object)
          ((accepted) (%editor-text))
          ((enter) (if (and whole-expressions? (not (finished? (scan (%editor-text)))))
                       (begin (break-line) (loop))
                       (%editor-text)))
          ((tab) (on-tab complete) (loop))
          (else (loop)))))
    (lambda ()
      (%editor-finish)
      (set-port-column! output 0))))

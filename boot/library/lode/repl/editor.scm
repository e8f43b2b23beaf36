;;; Editing an entry on the terminal.  The REPL and (ice-9 readline) share this, and its options.
(define-module (lode repl editor)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode repl nesting)
  #:use-module ((lode internal)
                #:select (%editor-available? %editor-configure %editor-finish %editor-insert
                          %editor-keys-waiting? %editor-list %editor-next-event %editor-start
                          %editor-text %editor-text-before-cursor))
  #:export (in-emacs-buffer? can-edit? edit-entry editor-option set-editor-option!))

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

(define (in-emacs-buffer?)
  "Return true if the terminal is a buffer of Emacs, which edits each line itself."
  (string-contains (or (getenv "INSIDE_EMACS") "") "comint"))

(define (can-edit? input output)
  "Return true if a line can be edited on the ports INPUT and OUTPUT."
  (and (%editor-available?) (isatty? input) (isatty? output) (not (in-emacs-buffer?))))

(define most-listed 120)

(define (common-prefix words)
  (reduce (lambda (a b) (string-take a (string-prefix-length a b))) "" words))

(define (list-choices word choices)
  (let ((count (length choices)))
    (apply %editor-list (if (> count most-listed)
                            `(,@(take choices most-listed)
                              ,(simple-format #f "(~a more)" (- count most-listed)))
                            choices))))

(define (offer word choices)
  "Extend WORD, which ends at the cursor, as far as its CHOICES agree, or else list them."
  (let ((agreed (common-prefix choices)))
    (cond ((> (string-length agreed) (string-length word))
           (%editor-insert (string-drop agreed (string-length word))))
          ((equal? choices (list word)))
          (else (list-choices word choices)))))

(define (open-menu complete)
  "Return the word at the cursor and then what it could become."
  (call-with-values (lambda () (complete (%editor-text-before-cursor))) cons))

(define (turn-menu menu forward?)
  "Put the next or the last of MENU in the place of its first, and return the text before the cursor
paired with MENU turned round to that; or #f if there was no other choice."
  (let ((turned (if forward?
                    (append (cdr menu) (list (car menu)))
                    (cons (last menu) (drop-right menu 1)))))
    (%editor-insert (car turned) (car menu))
    (and (> (length menu) 2) (cons (%editor-text-before-cursor) turned))))

(define (still-open turned)
  "Return the menu in what `turn-menu' gave, unless the text has changed since."
  (and turned (string=? (car turned) (%editor-text-before-cursor)) (cdr turned)))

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

(define (follow-keys whole-expressions? complete)
  (let loop ((menu #f))
    (match (%editor-next-event)
      ('end the-eof-object)
      ('accepted (%editor-text))
      ('enter (if (and whole-expressions? (not (finished? (scan (%editor-text)))))
                  (begin (break-line) (loop #f))
                  (%editor-text)))
      ('tab (on-tab complete) (loop #f))
      ('list-choices
       (call-with-values (lambda () (complete (%editor-text-before-cursor))) list-choices)
       (loop #f))
      ((and event (or 'next-choice 'previous-choice))
       (loop (turn-menu (or (still-open menu) (open-menu complete)) (eq? event 'next-choice))))
      (#f (loop menu)))))

(define (edit-entry prompt input output whole-expressions? complete)
  "Let the user edit an entry after PROMPT, and return it or the end-of-file object.  With
WHOLE-EXPRESSIONS?, Enter starts a new line while something is open.  COMPLETE is given the text
before the cursor, and returns two values: the word that ends it, and what that could become."
  (force-output output)
  ;; Ctrl-C must not come between starting the editor and being sure to finish it.
  (call-with-blocked-asyncs
   (lambda ()
     (dynamic-wind
       (lambda () (%editor-start prompt (fileno input) (fileno output)))
       (lambda ()
         (call-with-unblocked-asyncs (lambda () (follow-keys whole-expressions? complete))))
       (lambda ()
         (%editor-finish)
         (set-port-column! output 0))))))

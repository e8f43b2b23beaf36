;;; What is still open at the end of some text.  The editor asks this of half-typed code, on which
;;; the reader would fail or run reader extensions.
(define-module (lode repl nesting)
  #:use-module (srfi srfi-9)
  #:export (scan nesting-lists nesting-token nesting-token-start finished? word-delimiters))

(define-record-type <nesting>
  (make-nesting lists token token-start)
  nesting?
  (lists nesting-lists)                 ; the indices of open parentheses, innermost first
  (token nesting-token)                 ; string, text (a comment or symbol), prefix, or #f
  (token-start nesting-token-start))

(define word-delimiters (char-set-union char-set:whitespace (string->char-set "()[]\";'`,")))

(define (scan text)
  "Return the nesting at the end of TEXT."
  (define end (string-length text))

  (define (at? prefix index)
    (string-prefix? prefix text 0 (string-length prefix) index))

  ;; Each of these gives the index after the token, or #f if the text ends first.
  (define (after-quoted closer index)
    (cond ((>= index end) #f)
          ((at? "\\" index) (after-quoted closer (+ index 2)))
          ((at? closer index) (+ index (string-length closer)))
          (else (after-quoted closer (+ index 1)))))

  (define (after-block-comment index depth)
    (cond ((zero? depth) index)
          ((>= index end) #f)
          ((at? "|#" index) (after-block-comment (+ index 2) (- depth 1)))
          ((at? "#|" index) (after-block-comment (+ index 2) (+ depth 1)))
          (else (after-block-comment (+ index 1) depth))))

  (define (after-word index)
    (or (string-index text word-delimiters (min index end)) end))

  (let loop ((index 0) (lists '()) (prefix? #f))
    (define (past token after still-prefix?)
      (if after (loop after lists still-prefix?) (make-nesting lists token index)))
    (if (>= index end)
        (make-nesting lists (and prefix? 'prefix) end)
        (case (string-ref text index)
          ((#\( #\[) (loop (+ index 1) (cons index lists) #f))
          ((#\) #\]) (loop (+ index 1) (if (pair? lists) (cdr lists) '()) #f))
          ((#\") (past 'string (after-quoted "\"" (+ index 1)) #f))
          ((#\;) (loop (or (string-index text #\newline index) end) lists prefix?))
          ((#\' #\` #\,) (loop (+ index 1) lists #t))
          (else
           (cond ((char-whitespace? (string-ref text index)) (loop (+ index 1) lists prefix?))
                 ((at? "#\\" index) (loop (after-word (+ index 3)) lists #f))
                 ((at? "#;" index) (loop (+ index 2) lists #t))
                 ((at? "#|" index) (past 'text (after-block-comment (+ index 2) 1) prefix?))
                 ((at? "#{" index) (past 'text (after-quoted "}#" (+ index 2)) #f))
                 ((and (at? "|" index) (memq 'r7rs-symbols (read-options)))
                  (past 'text (after-quoted "|" (+ index 1)) #f))
                 (else (loop (after-word (+ index 1)) lists #f))))))))

(define (finished? nesting)
  "Return true if nothing is open in NESTING."
  (and (null? (nesting-lists nesting)) (not (nesting-token nesting))))

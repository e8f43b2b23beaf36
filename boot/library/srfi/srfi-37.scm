;;; SRFI 37, a fold over a program's arguments.
(define-module (srfi srfi-37)
  #:use-module (srfi srfi-9)
  #:use-module ((lode internal) #:select (%check-argument))
  #:export (option option-names option-required-arg? option-optional-arg? option-processor
            args-fold))

(cond-expand-provide (current-module) '(srfi-37))

(define-record-type <option>
  (make-option names required-arg? optional-arg? processor)
  option?
  (names option-names)
  (required-arg? option-required-arg?)
  (optional-arg? option-optional-arg?)
  (processor option-processor))

(define (option names required-arg? optional-arg? processor)
  "Return an option whose NAMES are characters for -x and strings for --name.
`args-fold' calls (PROCESSOR OPTION NAME ARGUMENT SEED ...) for it, which returns the next seeds."
  ;; Programs write #f for a missing short name.
  (define (name? name) (or (char? name) (string? name) (not name)))
  (%check-argument "option" 1 (lambda (names) (and (list? names) (and-map name? names))) names)
  (make-option names required-arg? optional-arg? processor))

(define (takes-argument? option)
  (or (option-required-arg? option) (option-optional-arg? option)))

(define (reject message name)
  (scm-error 'misc-error "args-fold" message (list (if (char? name) "-" "--") name) #f))

(define (args-fold arguments options unrecognized operand . seeds)
  "Go through the strings in ARGUMENTS, and return the last seeds. Call the processor of each of
OPTIONS that is met, UNRECOGNIZED in the same way for any other option, and (OPERAND TEXT SEED ...)
for what is no option or follows --."
  ;; Of two options with one name, the later counts.
  (define latest-first (reverse options))

  (define (known name)
    (or-map (lambda (option) (and (member name (option-names option)) option)) latest-first))

  (define (named name)
    (or (known name) (make-option (list name) #f #f unrecognized)))

  (define (next-seeds procedure . arguments)
    (call-with-values (lambda () (apply procedure arguments)) list))

  (define (process option name argument seeds)
    (cond ((and argument (not (takes-argument? option)))
           (reject "The option ~A~A takes no argument" name))
          ((and (not argument) (option-required-arg? option))
           (reject "The option ~A~A needs an argument" name))
          (else (apply next-seeds (option-processor option) option name argument seeds))))

  (define (long-option text seeds)
    (let* ((sign (string-index text #\=))
           (name (and sign (substring text 0 sign))))
      (if (and name (known name))
          (process (known name) name (substring text (+ sign 1)) seeds)
          (process (named text) text #f seeds))))

  (define (short-options letters rest seeds)
    (if (string-null? letters)
        (scan rest seeds)
        (let* ((name (string-ref letters 0))
               (option (named name))
               (others (substring letters 1)))
          (cond ((not (takes-argument? option))
                 (short-options others rest (process option name #f seeds)))
                ((not (string-null? others)) (scan rest (process option name others seeds)))
                ((pair? rest) (scan (cdr rest) (process option name (car rest) seeds)))
                (else (scan rest (process option name #f seeds)))))))

  (define (operands texts seeds)
    (if (null? texts)
        (apply values seeds)
        (operands (cdr texts) (apply next-seeds operand (car texts) seeds))))

  (define (scan arguments seeds)
    (if (null? arguments)
        (apply values seeds)
        (let ((text (car arguments))
              (rest (cdr arguments)))
          (cond ((string=? text "--") (operands rest seeds))
                ((string-prefix? "--" text) (scan rest (long-option (substring text 2) seeds)))
                ((and (string-prefix? "-" text) (not (string=? text "-")))
                 (short-options (substring text 1) rest seeds))
                (else (scan rest (apply next-seeds operand text seeds)))))))

  (scan arguments seeds))

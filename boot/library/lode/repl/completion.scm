;;; What Tab offers, by where the cursor stands: bindings, modules, files or commands.
(define-module (lode repl completion)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode names)
  #:use-module (lode repl nesting)
  #:export (last-word binding-choices file-choices complete))

(define (starting-with word choices)
  (filter (lambda (choice) (string-prefix? word choice)) choices))

(define (after-last delimiters text)
  (string-drop text (+ 1 (or (string-rindex text delimiters) -1))))

(define (last-word text)
  "Return the name that is being typed at the end of TEXT."
  (after-last word-delimiters text))

(define (words text)
  (string-tokenize text (char-set-complement word-delimiters)))

(define (binding-choices word)
  "Return the names in the current module that start with WORD."
  (starting-with word (visible-names (current-module))))

(define (file-choices name)
  "Return the base names that complete the file NAME.  A folder's ends in a slash."
  (let* ((word (after-last #\/ name))
         (folder (string-drop-right name (string-length word))))
    (map (lambda (entry)
           (if (eq? (file-type (string-append folder entry)) 'directory)
               (string-append entry "/")
               entry))
         (remove (lambda (entry) (and (string-null? word) (string-prefix? "." entry)))
                 (starting-with word (folder-names folder))))))

(define (command-name text)
  (and (string-prefix? "," text)
       (match (words text) ((name . _) name) (() ""))))

(define (names-a-module? text lists operand-kind)
  "Return true if the innermost of the open LISTS in TEXT stands where a module's name does."
  (match lists
    (() #f)
    ((start . outer)
     (let ((before (string-trim-right text char-set:whitespace 0 start)))
       (or (member (last-word before) '("#:use-module" "#:autoload" "@" "@@" "only" "except"))
           (match outer
             (() (or (eq? operand-kind 'module)
                     (and (eq? operand-kind 'in-module) (= (length (words before)) 1))))
             ((opener . _)
              (if (= (string-length before) (+ opener 1))
                  (names-a-module? text outer operand-kind)
                  (match (words (substring text opener start))
                    (((or "use-modules" "import") . _) #t)
                    (_ #f))))))))))

(define (complete typed commands)
  "Return two values: the word at the end of TYPED, and what it could become.  COMMANDS is an alist
from the names of commands to the kind of their operands: module, file or something else."
  (let* ((text (string-trim typed))
         (nesting (scan text))
         (word (last-word text))
         (command (command-name text))
         (operand-kind (assoc-ref commands command)))
    (define (file name)
      (values (after-last #\/ name) (file-choices name)))
    (cond ((eq? (nesting-token nesting) 'string)
           (file (string-drop text (+ (nesting-token-start nesting) 1))))
          ((and command (or (string=? text (string-append "," word)) (eq? operand-kind 'command)))
           (values word (starting-with word (sorted-set (map (lambda (entry)
                                                               (string-append (car entry) " "))
                                                             commands)))))
          ((eq? operand-kind 'file)
           (file (string-trim (string-drop text (+ 1 (string-length command))))))
          ((names-a-module? text (nesting-lists nesting) operand-kind)
           (let ((parts (words (substring text (car (nesting-lists nesting))
                                          (- (string-length text) (string-length word))))))
             (values word (starting-with word (module-name-continuations parts)))))
          ((and (eq? operand-kind 'module) (null? (nesting-lists nesting)))
           (values word (if (string-null? word) '("(") '())))
          (else (values word (binding-choices word))))))

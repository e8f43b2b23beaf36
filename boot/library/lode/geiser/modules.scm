;;; What Geiser asks about modules and the load path.
(define-module (lode geiser modules)
  #:use-module (ice-9 match)
  #:use-module (ice-9 receive)
  #:use-module (srfi srfi-1)
  #:use-module (lode geiser backtrace)
  #:use-module (lode geiser signatures)
  #:use-module (lode loader)
  #:use-module (lode names)
  #:export (module-name? module-completions module-location module-exports find-file
            add-to-paths))

;; A path may hold a home folder.
(define most-folders 200)

(define (module-name? name)
  "Return true if NAME has the form of a module's name."
  (and (pair? name) (list? name) (every symbol? name)))

(define (words text)
  (string-tokenize text (char-set-complement (char-set-adjoin char-set:whitespace #\( #\)))))

(define (module-completions prefix)
  "Return the names of modules, as text, that start with PREFIX.  Where there are too many folders to
look into, a name ends at the folder."
  (define (longer start)
    (filter (lambda (text)
              (and (string-prefix? prefix text)
                   ;; Such as the folder 3.0 of a site folder, which is itself on the path.
                   (not (any string->number (words text)))
                   (not (private-name? (map string->symbol (words text))))))
            (map (lambda (word) (string-append start word))
                 (module-name-continuations (words start)))))
  (let loop ((starts (list (match (string-rindex prefix #\space)
                             (#f "(")
                             (end (string-take prefix (+ end 1))))))
             (budget most-folders)
             (found '()))
    (if (or (null? starts) (zero? budget))
        (sorted-set (append starts found))
        (receive (whole partial)
            (partition (lambda (text) (string-suffix? ")" text)) (longer (car starts)))
          (loop (append (cdr starts) partial) (- budget 1) (append whole found))))))

(define (find-file request)
  "Return the absolute name of the file that loading REQUEST would take, or the empty list."
  (or (and=> (which request) whole-file-name) '()))

(define (module-location name)
  "Return the location of the file of the module NAME, or the empty list."
  (match (and (module-name? name)
              (or (which name) (and=> (resolve-module name #f #:ensure #f) module-filename)))
    (#f '())
    (file (location (list file 1 0)))))

(define (module-exports name)
  "Return what the module NAME exports, by kind, and the modules below it.  This loads it."
  (define (section title interface wanted?)
    (cons title
          (filter-map (lambda (export)
                        (and (wanted? (module-ref interface export))
                             `(,export ("signature" ,@(signature export interface)))))
                      (map string->symbol (visible-names interface)))))
  (define (submodules)
    (filter-map (lambda (text)
                  (and (string-suffix? ")" text) (list (map string->symbol (words text)))))
                (module-completions (string-append (string-drop-right (object->string name) 1) " "))))
  (match (and (module-name? name) (and=> (resolve-module name #:ensure #f) module-public-interface))
    (#f '())
    (interface
     (list (section "procs" interface procedure?)
           (section "syntax" interface macro?)
           (section "vars" interface (lambda (value) (not (or (procedure? value) (macro? value)))))
           (cons "modules" (submodules))))))

(define (add-to-paths folder)
  "Put FOLDER at the front of the load path and the compiled path, unless it is there.  Return #t."
  (define (bare name) (string-trim-right name #\/))
  (define (with-folder path)
    (if (member (bare folder) (map bare path)) path (cons folder path)))
  (set! %load-path (with-folder %load-path))
  (set! %load-compiled-path (with-folder %load-compiled-path))
  #t)

;;; lode-tools compile: compiles files and trees ahead of time.
(define-module (lode tools compile)
  #:use-module (srfi srfi-1)
  #:use-module (system base compile)
  #:use-module (lode files)
  #:use-module (lode tools command)
  #:export (command))

(define (folder? file)
  (eq? (file-type file) 'directory))

(define (compile-and-report source output)
  (catch #t
    (lambda ()
      (compile-file source #:output-file output)
      #t)
    (lambda (key . details)
      (clear-progress)
      (report-error key details)
      #f)))

(define (compile-in-child source output)
  "Compile in a process of its own, so that the result owes nothing to the files before it."
  (flush-all-ports)
  (let ((child (primitive-fork)))
    (when (zero? child)
      (let ((compiled? (compile-and-report source output)))
        (false-if-exception (flush-all-ports))
        (primitive-_exit (if compiled? 0 1))))
    (eqv? (status:exit-val (cdr (waitpid child))) 0)))

(define (shows-progress?)
  (isatty? (current-error-port)))

(define (clear-progress)
  (when (shows-progress?)
    (display "\r\x1b[K" (current-error-port))))

(define (show-progress number total source)
  (when (shows-progress?)
    (clear-progress)
    ;; A line that wraps could not be cleared.
    (simple-format (current-error-port) "[~a/~a] ~a" number total
                   (string-take-right source (min 60 (string-length source))))))

(define (output-for source)
  (or (compiled-file-name source)
      (scm-error 'misc-error #f "there is no cache folder to compile ~a into; give -o"
                 (list source) #f)))

(define (compile-one source output)
  (let ((output (or output (output-for source))))
    (and (compile-in-child source output)
         (simple-format #t "wrote `~a'\n" output))))

(define (tree-sources folder)
  "Return the sources below FOLDER. Of two that differ only in extension, the loader's choice stays."
  (let* ((extensions (delete "" %load-extensions))
         (files (visible-files folder)))
    (filter (lambda (file)
              (equal? (file-extension file)
                      (find (lambda (extension)
                              (file-exists? (join-file-name
                                             folder
                                             (string-append (without-extension file) extension))))
                            extensions)))
            files)))

(define (compile-tree folder output-folder)
  (define (compile-member name number total)
    (let ((source (join-file-name folder name)))
      (show-progress number total source)
      (or (compile-in-child source
                            (if output-folder
                                (join-file-name output-folder
                                                (string-append (without-extension name) ".go"))
                                (output-for source)))
          (begin
            (clear-progress)
            (complain "~a was not compiled" source)
            #f))))
  (check-folder folder)
  (let* ((names (tree-sources folder))
         (total (length names))
         (compiled (count identity
                          (map-in-order (lambda (name number) (compile-member name number total))
                                        names (iota total 1)))))
    (clear-progress)
    (simple-format #t "compiled ~a of ~a file~a in ~a\n" compiled total (if (= total 1) "" "s") folder)
    (= compiled total)))

(define (run options operands)
  (let ((output (option-value options 'output))
        (folders (filter folder? operands)))
    (when (null? operands)
      (usage-error "give a FILE or a DIR"))
    (when (and output (pair? (cdr operands)) (not (equal? folders operands)))
      (usage-error "-o names one compiled file, so give one FILE, or only folders"))
    (for-each (lambda (operand)
                (stat operand)
                (when (and output (not (folder? operand)) (file-exists? output)
                           (string=? (canonicalize-path output) (canonicalize-path operand)))
                  (usage-error "-o would overwrite the source ~a" operand)))
              operands)
    ;; A tree's modules import one another.
    (set! %load-path (append folders %load-path))
    (apply-path-options! options)
    (every identity
           (map-in-order (lambda (operand)
                           ((if (folder? operand) compile-tree compile-one) operand output))
                         operands))))

(define command
  (make-command "FILE-OR-DIR..."
                "Compile files, or every source below a folder, without running them."
                `((output ("-o" "--output") "OUT"
                          "Write this file, or for a DIR this tree, and not the cache.")
                  ,@path-options)
                run))

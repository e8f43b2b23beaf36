;;; lode-tools compile: compiles files and trees ahead of time.
(define-module (lode tools compile)
  #:use-module (srfi srfi-1)
  #:use-module (system base compile)
  #:use-module (lode files)
  #:use-module (lode tools command)
  #:use-module (lode tools tree)
  #:use-module (lode tools workers)
  #:use-module ((lode internal) #:select (%write-compiled))
  #:export (command))

(define (folder? file)
  (eq? (file-type file) 'directory))

(define (succeeds? thunk)
  (catch #t
    (lambda ()
      (thunk)
      #t)
    (lambda (key . details)
      (report-error key details)
      #f)))

(define (output-for source)
  (or (compiled-file-name source)
      (scm-error 'misc-error #f "there is no cache folder to compile ~a into; give -o"
                 (list source) #f)))

(define (compile-one source output)
  (let ((output (or output (output-for source))))
    ;; In a process of its own, the result owes nothing to the files before it.
    (and (call-in-child
          (lambda () (succeeds? (lambda () (compile-file source #:output-file output)))))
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
  (define outputs (make-hash-table))
  (define (add-source! name)
    (let ((source (join-file-name folder name)))
      (hash-set! outputs source
                 (if output-folder
                     (join-file-name output-folder (string-append (without-extension name) ".go"))
                     (output-for source)))
      source))
  (define (write-loaded source load)
    (succeeds? (lambda () (%write-compiled load (hash-ref outputs source) #f))))
  (define (compile-source source)
    (succeeds? (lambda () (compile-file source #:output-file (hash-ref outputs source)))))
  (check-folder folder)
  (let* ((sources (map add-source! (tree-sources folder)))
         (total (length sources))
         (failures (failures-in-tree sources write-loaded compile-source)))
    (for-each (lambda (source) (complain "~a was not compiled" source)) failures)
    (simple-format #t "compiled ~a of ~a file~a in ~a\n"
                   (- total (length failures)) total (if (= total 1) "" "s") folder)
    (null? failures)))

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

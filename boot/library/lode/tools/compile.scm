;;; lode-tools compile: compiles files and trees ahead of time.
(define-module (lode tools compile)
  #:use-module (srfi srfi-1)
  #:use-module (system base compile)
  #:use-module (lode files)
  #:use-module (lode tools check errors)
  #:use-module (lode tools command)
  #:use-module (lode tools guild-options)
  #:use-module (lode tools sources)
  #:use-module (lode tools tree)
  #:use-module (lode tools warning-options)
  #:use-module (lode tools workers)
  #:use-module ((lode internal) #:select (%write-compiled))
  #:autoload (lode tools check inspection) (inspect-files)
  #:autoload (lode tools check output) (write-findings)
  #:export (command))

(define (succeeds? thunk)
  (catch #t
    (lambda ()
      (thunk)
      #t)
    (lambda (key . details)
      (report-error key details)
      #f)))

(define (report-early-end source status)
  (complain "~a: an import or a macro ended the process, with the ~a ~a" source
            (if (status:term-sig status) "signal" "status")
            (or (status:term-sig status) (status:exit-val status))))

(define (output-for source)
  (or (compiled-file-name source)
      (scm-error 'misc-error #f "there is no cache folder to compile ~a into; give -o"
                 (list source) #f)))

(define (call-with-warnings kinds sources procedure)
  "Call PROCEDURE with one to call as (inspect source load ran?) for each of SOURCES that compiles.
Then print the warnings of those KINDS, and return what PROCEDURE did."
  (if (null? kinds)
      (procedure noop)
      (let ((result #f))
        (write-findings (inspect-files sources kinds
                                       (lambda (inspect note-error) (set! result (procedure inspect))))
                        (current-error-port))
        result)))

(define (compile-source source output inspect)
  (and=> (call-with-error-finding source (lambda () (expanded-load source))
           (lambda (found)
             (write-findings (list found) (current-error-port))
             #f))
         (lambda (load)
           (succeeds? (lambda ()
                        (%write-compiled load output #f)
                        (inspect source load #f))))))

(define (compile-one source output kinds)
  (let ((output (or output (output-for source))))
    (and (call-with-warnings kinds (list source)
           (lambda (inspect)
             ;; In a process of its own, the result owes nothing to the files before it.
             (call-in-child (lambda () (compile-source source output inspect))
                            (lambda (status) (report-early-end source status)))))
         (simple-format #t "wrote `~a'\n" output))))

(define (compile-tree folder output-folder kinds)
  (define outputs (make-hash-table))
  (define (add-source! name)
    (let ((source (join-file-name folder name)))
      (hash-set! outputs source
                 (if output-folder
                     (join-file-name output-folder (string-append (source-stem name) ".go"))
                     (output-for source)))
      source))
  (define (compile-all sources inspect)
    (failures-in-tree sources
                      (lambda (source load)
                        (succeeds? (lambda ()
                                     (%write-compiled load (hash-ref outputs source) #f)
                                     (inspect source load #t))))
                      (lambda (source) (compile-source source (hash-ref outputs source) inspect))
                      report-early-end))
  (check-folder folder)
  (let* ((sources (map add-source! (tree-sources folder)))
         (total (length sources))
         (failures (call-with-warnings kinds sources
                     (lambda (inspect) (compile-all sources inspect)))))
    (for-each (lambda (source) (complain "~a was not compiled" source)) failures)
    (simple-format #t "compiled ~a of ~a file~a in ~a\n"
                   (- total (length failures)) total (if (= total 1) "" "s") folder)
    (null? failures)))

;; As guild does, since a Makefile may be written for a Guile that has more.
(define (pass-over-warning name)
  (complain "there is no warning called ~a; see -Whelp" name))

(define (compile-operands options operands)
  (let ((output (option-value options 'output))
        (kinds (chosen-warnings options 1 pass-over-warning))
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
                           ((if (folder? operand) compile-tree compile-one) operand output kinds))
                         operands))))

(define (run options operands)
  (or (show-warnings-if-asked options)
      (call-with-guild-options options (lambda () (compile-operands options operands)))))

(define command
  (make-command "FILE-OR-DIR..."
                "Compile files, or every source below a folder, without running them."
                `((output ("-o" "--output") "OUT"
                          "Write this file, or for a DIR this tree, and not the cache.")
                  ,warning-option
                  ,@guild-options
                  ,@path-options)
                run))

;;; lode-tools check: finds mistakes in files without running them.
(define-module (lode tools check)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools check inspection)
  #:use-module (lode tools check module-names)
  #:use-module (lode tools check output)
  #:use-module (lode tools command)
  #:use-module (lode tools sources)
  #:use-module (lode tools tree)
  #:use-module (lode tools warning-options)
  #:export (command))

(define (folder-sources folder)
  (check-folder folder)
  (let ((names (tree-sources folder)))
    (match (passed-over-libraries folder)
      (() (when (null? names) (complain "there is no source below ~a" folder)))
      (lines (for-each (lambda (line) (complain "~a" line)) lines)))
    (map (lambda (name) (join-file-name folder name)) names)))

(define (operand-sources operand)
  (cond ((folder? operand) (folder-sources operand))
        ((eq? (stat:type (stat operand)) 'regular) (list operand))
        (else (usage-error "~a is neither a regular file nor a folder" operand))))

(define (each-once files)
  (let ((seen (make-hash-table)))
    (filter (lambda (file)
              (let ((entry (hash-create-handle! seen (normal-file-name file) #f)))
                (and (not (cdr entry)) (set-cdr! entry #t))))
            files)))

(define (call-without-terminal thunk)
  "Call THUNK with no standard input or output, which imports and macros might use."
  (flush-all-ports)
  (let ((nowhere (open-fdes "/dev/null" O_RDWR))
        (output (dup->fdes 1)))
    (fcntl output F_SETFD FD_CLOEXEC)
    (dynamic-wind
      (lambda () (dup2 nowhere 0) (dup2 nowhere 1))
      thunk
      (lambda () (flush-all-ports) (dup2 output 1)))))

(define (findings-in files kinds)
  (inspect-files files kinds
    (lambda (inspect note-error)
      (failures-in-tree files
                        (lambda (file load) (inspect file load #t))
                        (lambda (file)
                          (match (note-error file (lambda () (expanded-load file)))
                            (#f #f)
                            (load (inspect file load #f))))))
    #:every-file? #t))

(define (check-operands options operands)
  (let ((kinds (chosen-warnings options 2
                                (lambda (name) (usage-error "there is no warning called ~a" name))))
        (usual-path %load-path))
    (when (null? operands)
      (usage-error "give a FILE or a DIR"))
    (apply-path-options! options)
    (let ((sources (map operand-sources operands)))
      (set! %load-path (append (drop-right %load-path (length usual-path))
                               (delete-duplicates (filter-map commonest-root sources))
                               usual-path))
      (let ((findings (call-without-terminal
                       (lambda () (findings-in (each-once (concatenate sources)) kinds)))))
        ((if (option-value options 'json) write-findings-as-json write-findings)
         findings (current-output-port))
        (force-output)
        (null? findings)))))

(define (run options operands)
  (or (show-warnings-if-asked options) (check-operands options operands)))

(define command
  (make-command "FILE-OR-DIR..."
                "Find mistakes in files, or below a folder, without running them."
                `(,warning-option
                  (json ("--json") #f "Print the warnings as a JSON array.")
                  ,@path-options)
                run))

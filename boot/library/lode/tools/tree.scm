;;; Does something with each source of a tree, on all cores, loading what they import only once.
(define-module (lode tools tree)
  #:use-module (ice-9 binary-ports)
  #:use-module (rnrs bytevectors)
  #:use-module (srfi srfi-1)
  #:use-module (lode tools import-order)
  #:use-module (lode tools sources)
  #:use-module (lode tools workers)
  #:use-module ((lode internal) #:select (%gather-loads! %gathered-load))
  #:export (failures-in-tree))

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

(define (load-quietly modules)
  "Load the MODULES until one fails. Its error is met again, and reported, by the file it is for."
  (false-if-exception
   (for-each (lambda (module) (call-keeping-folder (lambda () (resolve-interface module))))
             modules)))

;; Forking is slow once much is loaded, and modules share a process in any program.
(define (failures-in-group files modules with-load with-source in-child)
  (%gather-loads! files)
  (load-quietly modules)
  (let ((loads (map %gathered-load files)))
    (%gather-loads! '())
    (filter-map (lambda (file load)
                  (and (not (cond (load (with-load file load))
                                  (in-child (in-child file))
                                  (else (with-source file))))
                       file))
                files loads)))

(define* (failures-in-tree files with-load with-source #:optional (cut-short noop))
  "For each of FILES that another imports, load it from source and call (WITH-LOAD file load). For
each other one call (WITH-SOURCE file), in a process of its own unless it is a module, and
(CUT-SHORT file status) if that process ends inside the call. Return the files for which the call gave
#f or did not return. What the calls write to the standard error is shown in an order that does not
vary."
  (define groups (list->vector (import-groups files)))
  (define messages (make-vector (vector-length groups) #f))
  (define shown 0)
  (define done 0)
  (define failed (make-hash-table))
  (define total (length files))
  (define (settings) (cons (read-options) %load-path))
  (define usual-settings (settings))

  (define (in-child file)
    (call-in-child (lambda () (with-source file)) (lambda (status) (cut-short file status))))

  (define (perform job again?)
    (let* ((group (vector-ref groups job))
           (failures (failures-in-group (group-files group) (if again? '() (group-modules group))
                                        with-load with-source
                                        (and (or again? (not (group-of-modules? group))) in-child))))
      ;; A module that changes the reader or the path must not do so for files that do not import it.
      (values failures (equal? (settings) usual-settings))))

  (define (show-messages!)
    (let ((bytes (and (< shown (vector-length messages)) (vector-ref messages shown))))
      (when bytes
        (unless (zero? (bytevector-length bytes))
          (clear-progress)
          (put-bytevector (current-error-port) bytes))
        (set! shown (+ shown 1))
        (show-messages!))))

  (define (finish job failures bytes)
    (let ((files (group-files (vector-ref groups job))))
      (for-each (lambda (file) (hash-set! failed file #t)) (or failures files))
      (vector-set! messages job bytes)
      (show-messages!)
      (set! done (+ done (length files)))
      (show-progress done total (car files))))

  (run-jobs (map group-prerequisites (vector->list groups)) perform finish)
  (clear-progress)
  (filter (lambda (file) (hash-ref failed file)) files))

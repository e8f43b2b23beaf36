;;; The ways to load a file.  loader/run decides what a load does next; the calls are made here.

(export load add-to-load-path)

(define-public %load-verbosely #f)

(define-public (%load-announce file)
  "Say that FILE is being loaded, if %load-verbosely is true."
  (when %load-verbosely
    (simple-format (current-warning-port) ";;; loading ~a\n" file)
    (force-output (current-warning-port))))

(define-public %load-hook %load-announce)

;; Programs pass this on as compile-file's #:opts.  lode has no warnings for it to turn on.
(define-public %auto-compilation-options '())

(define-public current-reader (make-fluid #f))

(define (%take-load-steps load place results)
  (receive (procedure arguments next) (%next-load-step load place results)
    (if next
        (receive results (apply procedure arguments)
          (%take-load-steps load next results))
        (apply procedure arguments))))

(define (%run-load load start)
  (dynamic-wind
    (lambda () (%enter-load! load))
    (lambda ()
      (when start (set-current-module start))
      (%take-load-steps load 0 (list *unspecified*)))
    (lambda () (%leave-load! load))))

(define* (%load load #:optional start)
  "Run LOAD, starting in the module START if one is given."
  (when %load-hook (%load-hook (%load-file load)))
  (%run-load load start))

;; The port that a program's own reader is loading, after the load inside which that began.
(define %reader-load (make-fluid #f))

(define %load-ports (make-weak-key-hash-table))

(define-public (current-load-port)
  "Return a port that has the name of the file being loaded, or #f if none is.  Only under a
program's own reader is the file's text read from it."
  (let ((load (%innermost-load))
        (by-reader (fluid-ref %reader-load)))
    (cond ((and by-reader (eq? (car by-reader) load)) (cdr by-reader))
          ((not load) #f)
          (else (let ((port (or (hashq-ref %load-ports load) (open-input-string ""))))
                  (hashq-set! %load-ports load port)
                  (unless (port-closed? port)
                    (set-port-filename! port (%load-file load))
                    (let ((places (%load-chain)))
                      (when (pair? places) (set-port-line! port (max 0 (- (cadar places) 1))))))
                  port)))))

;; Another reader could take the text for anything, so no compiled file can stand for it.
(define (%load-with-reader file reader)
  (when %load-hook (%load-hook file))
  (call-with-input-file file
    (lambda (port)
      (with-fluids ((current-reader reader)
                    (%reader-load (cons (%innermost-load) port)))
        (%evaluate-all (lambda () ((or (fluid-ref current-reader) read-syntax) port)))))
    #:guess-encoding #t))

(define-public (primitive-load file)
  "Read and evaluate the forms of FILE, with no regard to compiled files."
  (let ((load (%open-for-evaluation file)))
    (if (fluid-ref current-reader)
        (%load-with-reader (%load-file load) (fluid-ref current-reader))
        (%load load))))

(define*-public (load-in-vicinity folder file #:optional reader)
  "Load FILE, which if it is relative is taken from FOLDER.  READER takes the place of read."
  (let ((load (%open-beside file folder)))
    (if reader
        (save-module-excursion (lambda () (%load-with-reader (%load-file load) reader)))
        (%load load))))

(define (%load-beside source . arguments)
  (apply load-in-vicinity (if source (dirname source) "") arguments))

(define-syntax load
  (lambda (form)
    (syntax-case form ()
      ((_ argument ...) #'(%load-beside (current-filename) argument ...))
      (_ #'(lambda arguments (apply %load-beside (current-filename) arguments))))))

(define (%load-script file)
  (%load (%open-beside file "")))

(define*-public (primitive-load-path file #:optional (when-missing #t))
  "Load FILE from the load path.  If it is not there, call WHEN-MISSING if that is a procedure,
return #f if it is #f, and else raise an error."
  (let ((load (%open-on-load-path file)))
    (cond (load (%load load))
          ((procedure? when-missing) (when-missing))
          (else (and when-missing (%raise-missing-file file))))))

(define-public (load-from-path file)
  "Load FILE from the load path."
  (primitive-load-path file))

(define-public (load-compiled file)
  "Load the compiled FILE as it is, with no regard to its source."
  (%load (%open-compiled file)))

(define-syntax-rule (add-to-load-path folder)
  (eval-when (expand load eval) (%add-to-load-path folder)))

(define (%add-to-load-path folder)
  (set! %load-path (cons folder (delete folder %load-path))))

(define (%compile-file file output module names-source?)
  (let ((load (%open-for-compiling file)))
    (%run-load load module)
    (%write-compiled load output names-source?)))

;; It may need an expression that compiling has passed over.  Then its variable stays unbound.
(define (%try-definition module thunk)
  (catch #t (lambda () (%call-in-module module thunk)) noop))

(define (%warn-of-unkept-form file line column reason)
  (simple-format (current-warning-port)
                 "~a:~a:~a: warning: this form will be expanded from its source at each load, as ~a\n"
                 file line column reason))

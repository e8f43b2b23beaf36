;;; Inspecting files in other processes, and collecting what is found.
(define-module (lode tools check inspection)
  #:use-module (ice-9 binary-ports)
  #:use-module (ice-9 match)
  #:use-module (rnrs bytevectors)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module (lode tools check errors)
  #:use-module (lode tools check finding)
  #:use-module (lode tools check judgement)
  #:use-module (lode tools check run-time-names)
  #:use-module (lode tools check subject)
  #:use-module (lode tools source-forms)
  #:use-module (lode tools workers)
  #:use-module ((lode internal)
                #:select (%load-defined %read-forms %register-module! %registered-module
                          %survey-loads! receive))
  #:export (inspect-files))

;;; The processes append their reports to one file.  A report is (file standing findings).  The
;;; standing is `alone' for a file that was expanded by itself, `loaded' for one that was expanded
;;; as part of a file that loads it, and `included' for one whose findings are its includer's.

(define (send-report journal file standing findings)
  ;; One write, so that reports do not mix.
  (put-bytevector journal
                  (string->utf8 (object->string (list (normal-file-name file) standing findings)))))

(define (read-reports journal)
  (seek journal 0 SEEK_SET)
  (let* ((bytes (get-bytevector-all journal))
         (port (open-input-string (if (eof-object? bytes) "" (utf8->string bytes)))))
    (unfold eof-object? identity (lambda (report) (read port)) (read port))))

;; Looking names up loads what is named for #:autoload.  If that imports MODULE, which was only
;; expanded, its file must not be run.
(define (call-with-stand-in module thunk)
  (if (and module (not (%registered-module (module-name module))))
      (dynamic-wind
        (lambda () (%register-module! (module-name module) module))
        thunk
        (lambda () (%register-module! (module-name module) #f)))
      (thunk)))

(define (inspect journal kinds file load ran?)
  (define (judge-all subjects)
    (for-each (lambda (subject)
                (for-each (lambda (part) (send-report journal part 'included '()))
                          (included-files subject))
                (send-report journal (subject-file subject)
                             (if (eq? subject (car subjects)) 'alone 'loaded)
                             (judge subject kinds)))
              subjects)
    #t)
  (let ((subject (load->subject file load ran?)))
    (if (loads-files? subject)
        ;; Expanding those files changes the module, which later files may import.
        (call-in-child (lambda () (judge-all (with-run-time-names subject))))
        (judge-all (with-run-time-names subject)))))

;; Alone, these would seem to lack all that their includer gives them.
(define (note-plain-includes journal file)
  (define parts '())
  (define (visit file)
    (receive (forms problem) (%read-forms file)
      (for-each-reference (lambda (kind name)
                            (let ((part (and (string? name) (included-file kind name file))))
                              (when (and part (file-exists? part) (not (member part parts)))
                                (set! parts (cons part parts))
                                (visit part))))
                          forms file)))
  (visit file)
  ;; The files of a circle have no includer to answer for them.
  (unless (member (normal-file-name file) parts)
    (for-each (lambda (part) (send-report journal part 'included '())) parts)))

(define (included-file kind name includer)
  (case kind
    ((include) (normal-file-name name (dirname includer)))
    ((include-from-path) (and=> (%search-load-path name) normal-file-name))
    (else #f)))

(define (note-error journal file thunk)
  (call-with-error-finding file thunk
    (lambda (found)
      (false-if-exception (note-plain-includes journal file))
      (send-report journal file 'alone (list found))
      #f)))

(define most-files-listed 3)

(define (with-victims found files)
  "Add to the error FOUND that it has kept FILES from being checked."
  (match (delete (first (finding-place found)) files)
    (() found)
    (others
     (let ((listed (min most-files-listed (length others))))
       (append (drop-right found 1)
               `((,@(finding-hints found)
                  ,(text "so these were not checked: ~a~a" (string-join (take others listed) ", ")
                         (if (> (length others) listed)
                             (text " and ~a more" (- (length others) listed))
                             "")))))))))

(define (merged entries)
  "Return the findings of ENTRIES, which are (finding . file) in order, each once."
  (define files (make-hash-table))
  (define (if-first entry)
    (let ((known (hash-create-handle! files (text "~s" (take (car entry) 3)) '())))
      (set-cdr! known (cons (cdr entry) (cdr known)))
      (and (null? (cddr known)) (cons (car entry) known))))
  (map (match-lambda
         ((found _ . files)
          (if (eq? (finding-kind found) 'error) (with-victims found (reverse files)) found)))
       (filter-map if-first entries)))

(define (chosen-findings reports files every-file?)
  (define by-file (make-hash-table))
  (define given-names (make-hash-table))
  (define (as-given found)
    (match found
      ((kind (file . position) . rest)
       (cons* kind (cons (hash-ref given-names (normal-file-name file) file) position) rest))))
  (define (findings-for file)
    (let* ((reports (hash-ref by-file (normal-file-name file) '()))
           (standing (find (lambda (standing) (assq standing reports)) '(loaded included alone))))
      (if (and every-file? (not standing))
          (list (finding 'error (list file 1 0) "its process ended before it was checked"))
          (append-map (match-lambda ((own findings) (if (eq? own standing) findings '())))
                      reports))))
  (for-each (match-lambda
              ((file . report) (hash-set! by-file file (cons report (hash-ref by-file file '())))))
            reports)
  (for-each (lambda (file) (hash-set! given-names (normal-file-name file) file)) files)
  (merged (stable-sort (append-map (lambda (file)
                                     (map (lambda (found) (cons (as-given found) file))
                                          (findings-for file)))
                                   files)
                       (lambda (one other)
                         (place<? (finding-place (car one)) (finding-place (car other)))))))

(define* (inspect-files files kinds procedure #:key every-file?)
  "Return, in the order of their places, the findings of the KINDS in FILES.  PROCEDURE is to expand
them, in any processes, and is given two procedures.  It calls (inspect file load ran?) with each
finished load.  It may call (note-error file thunk) to get THUNK's value, or #f and a finding for its
error.  With EVERY-FILE?, a file for which it calls neither is an error."
  (let ((journal (tmpfile)))
    (fcntl journal F_SETFL O_APPEND)
    (fcntl journal F_SETFD FD_CLOEXEC)
    (setvbuf journal 'none)
    (%survey-loads! (needs-locals? kinds))
    (procedure (lambda (file load ran?)
                 (call-with-stand-in (%load-defined load)
                   (lambda ()
                     (note-error journal file (lambda () (inspect journal kinds file load ran?))))))
               (lambda (file thunk) (note-error journal file thunk)))
    (chosen-findings (call-with-port journal read-reports) files every-file?)))

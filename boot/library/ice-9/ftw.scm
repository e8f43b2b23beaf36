;;; Walking trees of files.  The entries of a folder are visited in the order of their names.
(define-module (ice-9 ftw)
  #:export (scandir file-system-fold file-system-tree ftw nftw))

(define (or-errno thunk)
  (catch 'system-error thunk (lambda arguments (system-error-errno arguments))))

(define (folder-names folder)
  "Return all the names in FOLDER, or the number of the error that prevents it."
  (or-errno (lambda ()
              (let ((stream (opendir folder)))
                (let loop ((names '()))
                  (let ((name (readdir stream)))
                    (cond ((eof-object? name) (closedir stream) names)
                          (else (loop (cons name names))))))))))

(define (children names)
  (sort (filter (lambda (name) (not (member name '("." "..")))) names) string<?))

(define (folder? status)
  (eq? (stat:type status) 'directory))

(define (make-visit-log)
  "Return a procedure of a file's status that is true only the first time for each file."
  (let ((seen (make-hash-table)))
    (lambda (status)
      (let ((key (cons (stat:dev status) (stat:ino status))))
        (and (not (hash-ref seen key))
             (begin (hash-set! seen key #t) #t))))))

(define* (scandir folder #:optional (select? (const #t)) (entry<? string<?))
  "Return the names in FOLDER that satisfy SELECT?, sorted by ENTRY<?, or #f if it cannot be read."
  (let ((names (folder-names folder)))
    (and (list? names) (sort (filter select? names) entry<?))))

(define* (file-system-fold enter? leaf down up skip error init file #:optional (stat lstat))
  "Fold over the tree at FILE, starting with INIT.  LEAF gets each file.  A folder that satisfies
ENTER? goes to DOWN and, after its entries, to UP; another goes to SKIP.  These all take a name,
its status from STAT, and the result so far.  ERROR takes an error number before the result."
  (define first-visit? (make-visit-log))
  (define (enter folder status result)
    (let ((names (folder-names folder)))
      (if (integer? names)
          (error folder status names result)
          (let loop ((names (children names)) (result (down folder status result)))
            (if (null? names)
                (up folder status result)
                (loop (cdr names) (visit (string-append folder "/" (car names)) result)))))))
  (define (visit file result)
    (let ((status (or-errno (lambda () (stat file)))))
      (cond ((integer? status) (error file #f status result))
            ((not (folder? status)) (leaf file status result))
            ((not (enter? file status result)) (skip file status result))
            ((first-visit? status) (enter file status result))
            (else result))))
  (visit file init))

(define* (file-system-tree file #:optional (enter? (const #t)) (stat lstat))
  "Return (name status child ...) for FILE, with the like for each file within a folder that
satisfies (ENTER? name status).  Return #f if FILE has no status."
  ;; The result so far is a stack: the entries found yet in each folder that is being read.
  (define (add file status children stack)
    (cons (cons (cons* (basename file) status children) (car stack)) (cdr stack)))
  (define (add-childless file status stack)
    (add file status '() stack))
  (let ((found (car (file-system-fold
                     (lambda (file status stack) (enter? file status))
                     add-childless
                     (lambda (file status stack) (cons '() stack))
                     (lambda (file status stack) (add file status (reverse (car stack)) (cdr stack)))
                     add-childless
                     (lambda (name status errno stack)
                       (if (string=? name file) stack (add-childless name status stack)))
                     '(()) file stat))))
    (and (pair? found) (car found))))

(define (classify file physical?)
  "Return the status of FILE, or #f, and its flag for nftw."
  (let ((own (false-if-exception (lstat file)))
        (target (stat file #f)))
    (cond ((not own) (values #f 'invalid-stat))
          ((not target) (values own 'stale-symlink))
          ((and physical? (eq? (stat:type own) 'symlink)) (values own 'symlink))
          (else (values target (if (folder? target) 'directory 'regular))))))

(define (without-final-slash file)
  (if (and (string-suffix? "/" file) (> (string-length file) 1))
      (string-drop-right file 1)
      file))

(define (nftw start procedure . options)
  "Call (PROCEDURE name status flag base level) on each file of the tree at START while it returns
#t, and return its last result.  OPTIONS are the symbols chdir, depth, mount and physical."
  (define origin (and (memq 'chdir options) (getcwd)))
  (define first-visit? (make-visit-log))
  (define start-status (stat start #f))
  (define (reachable file)
    (if (and origin (not (absolute-file-name? file))) (in-vicinity origin file) file))
  (define (wanted? status)
    (and (first-visit? status)
         (or (not (memq 'mount options))
             (not start-status)
             (= (stat:dev status) (stat:dev start-status)))))
  (define (visit file base level)
    (define (report status flag)
      (when origin (chdir (reachable (dirname file))))
      (procedure file status flag base level))
    (define (visit-children names)
      (or (null? names)
          (let* ((child (in-vicinity file (car names)))
                 (base (- (string-length child) (string-length (car names)))))
            (and-then (visit child base (+ level 1)) (lambda () (visit-children (cdr names)))))))
    (define (visit-folder status)
      (let ((names (folder-names (reachable file))))
        (cond ((integer? names) (report status 'directory-not-readable))
              ((memq 'depth options)
               (and-then (visit-children (children names))
                         (lambda () (report status 'directory-processed))))
              (else (and-then (report status 'directory)
                              (lambda () (visit-children (children names))))))))
    (call-with-values (lambda () (classify (reachable file) (memq 'physical options)))
      (lambda (status flag)
        (cond ((and status (not (wanted? status))) #t)
              ((eq? flag 'directory) (visit-folder status))
              (else (report status flag))))))
  (dynamic-wind
    noop
    (lambda ()
      (visit (without-final-slash start)
             (+ 1 (or (string-rindex (string-trim-right start #\/) #\/) -1))
             0))
    (lambda () (when origin (chdir origin)))))

(define (and-then result continue)
  (if (eq? result #t) (continue) result))

(define (ftw start procedure . options)
  "Call (PROCEDURE name status flag) on each file of the tree at START, following links, while it
returns #t.  Return its last result."
  (nftw start
        (lambda (file status flag base level)
          (procedure file status (if (eq? flag 'stale-symlink) 'symlink flag)))))

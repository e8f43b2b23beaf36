;;; lode-tools cache: the user's cache of compiled files.
(define-module (lode tools cache)
  #:use-module (ice-9 match)
  #:use-module (lode tools command)
  #:use-module ((lode internal) #:select (%cache-clear! %cache-info %cache-prune!))
  #:export (command))

(define (show-info)
  (let ((info (%cache-info)))
    (simple-format #t "folder:  ~a\nentries: ~a\nbytes:   ~a\n"
                   (or (assq-ref info 'folder) "none")
                   (assq-ref info 'entries)
                   (assq-ref info 'bytes))))

(define (show-removed count)
  (simple-format #t "removed ~a ~a\n" count (if (= count 1) "entry" "entries")))

(define (run options operands)
  (match operands
    (("info") (show-info))
    (("prune") (show-removed (%cache-prune!)))
    (("clear") (show-removed (%cache-clear!)))
    (_ (usage-error "give one of info, prune and clear")))
  #t)

(define command
  (make-command "info|prune|clear"
                "Show the cache's size, drop the entries that cannot be used, or drop all."
                '()
                run))

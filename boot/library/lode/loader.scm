;;; What the loader would do, as data. Nothing here loads or runs a file.
;;;
;;; A request is a module name such as (net url), a file name as load-from-path takes it, or
;;; (alias "name").
(define-module (lode loader)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module ((lode internal) #:select (%compiled-state %explain-search %find-file))
  #:export (which which-all explain))

(define (which request)
  "Return the file that loading REQUEST would take, or #f."
  (and=> (%find-file request) car))

(define (files-with verdicts attempts)
  (filter-map (match-lambda ((file _ verdict . _) (and (memq verdict verdicts) file)))
              attempts))

(define (which-all request)
  "Return a list of the file that loading REQUEST would take and the files that it hides."
  (files-with '(taken hidden) (%explain-search request)))

(define (explain request)
  "Return an alist about the search for REQUEST:
  file      the file that is taken, or #f
  kind      source, compiled or native; or #f
  tier      fallback if it is from %fallback-load-path, stand-in if it is one of lode's; or #f
  hidden    the files that it hides
  tried     a (file verdict description catalog) for each place, up to the one that is taken
  compiled  a (file . description) for each compiled file that might stand in for the source"
  (let* ((attempts (%explain-search request))
         (taken (find (lambda (attempt) (eq? (third attempt) 'taken)) attempts)))
    `((file . ,(and taken (first taken)))
      (kind . ,(and taken (second taken)))
      (tier . ,(and taken (seventh taken)))
      (hidden . ,(files-with '(hidden) attempts))
      (tried . ,(filter-map (match-lambda
                              ((file _ verdict description catalog . _)
                               (and (not (eq? verdict 'hidden))
                                    (list file verdict description catalog))))
                            attempts))
      (compiled . ,(match taken
                     ((file 'source _ _ _ stem _) (%compiled-state file (or stem "")))
                     (_ '()))))))

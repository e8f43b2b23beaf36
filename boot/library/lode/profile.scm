;;; The environment that a profile asks for, shared by (guix profiles) and lode-tools.
(define-module (lode profile)
  #:use-module (lode search-paths)
  #:use-module (ice-9 match)
  #:use-module (srfi srfi-1)
  #:use-module (lode files)
  #:use-module ((lode internal) #:select (%read-file-data receive))
  #:export (profile-settings))

(define lode-search-paths
  (list (search-path-specification (variable "GUILE_LOAD_PATH")
                                   (files '("share/lode/site/3.0")))
        (search-path-specification (variable "GUILE_LOAD_COMPILED_PATH")
                                   (files '("lib/lode/3.0/site-ccache")))))

(define (manifest-search-paths file)
  (receive (data lines) (%read-file-data file)
    ;; A fault is placed by the pair whose car is at fault.
    (define (fail pair message . arguments)
      (scm-error 'misc-error #f "~a:~a: ~a"
                 (list file (or (assq-ref lines pair) 1) (apply simple-format #f message arguments))
                 #f))

    (define (field-items name fields)
      (match (find-tail (lambda (field) (and (pair? field) (eq? (car field) name))) fields)
        (#f '())
        (((_ (? list? items)) . _) items)
        (tail (fail tail "the field ~a must hold one list" name))))

    (define (map-pairs procedure items)
      (reverse (pair-fold (lambda (pair results) (cons (procedure pair) results)) '() items)))

    (define (search-path pair)
      (catch #t
        (lambda ()
          (let ((specification (sexp->search-path-specification (car pair))))
            (and=> (search-path-specification-file-pattern specification) make-regexp)
            (search-path-definition specification "")
            specification))
        (lambda (key who message arguments . _)
          (fail pair "~a" (apply simple-format #f message (or arguments '()))))))

    (define (packages-search-paths packages ancestors)
      (concatenate
       (map-pairs (lambda (pair)
                    (let ((package (car pair)))
                      (cond ((string? package) '()) ;older manifests name an input by its folder
                            ((or (not (list? package)) (memq package ancestors))
                             (fail pair "a package must be a list (name version output item field ...)"))
                            (else
                             (append (map-pairs search-path (field-items 'search-paths package))
                                     (packages-search-paths (field-items 'propagated-inputs package)
                                                            (cons package ancestors)))))))
                  packages)))

    (match data
      ((('manifest . (? list? fields))) (packages-search-paths (field-items 'packages fields) '()))
      (_ (fail data "a manifest must be one form, (manifest (version N) (packages (...)))")))))

(define (profile-search-paths folder)
  (check-folder folder)
  (let ((manifest (join-file-name folder "manifest")))
    (if (memq (file-type manifest) '(#f directory))
        lode-search-paths
        (manifest-search-paths manifest))))

(define (variable-of setting)
  (search-path-specification-variable (car setting)))

(define (merge-settings earlier later)
  (let ((separator (search-path-specification-separator (car earlier))))
    (define (parts value)
      (match (and (not (string-null? separator)) (string-contains value separator))
        (#f (list value))
        (at (cons (string-take value at)
                  (parts (string-drop value (+ at (string-length separator))))))))
    (if separator
        (let ((known (parts (cdr earlier))))
          (cons (car earlier)
                (string-join (append known (lset-difference string=? (parts (cdr later)) known))
                             separator)))
        earlier)))

(define (profile-settings folders)
  "Return a (specification . value) for each variable that the profiles in FOLDERS set. Where
several specifications name one variable, their values are joined in order."
  (let ((settings (evaluate-search-paths
                   (delete-duplicates (cons $PATH (append-map profile-search-paths folders)))
                   folders)))
    (map (lambda (variable)
           (reduce (lambda (later earlier) (merge-settings earlier later))
                   #f
                   (filter (lambda (setting) (string=? (variable-of setting) variable)) settings)))
         (delete-duplicates (map variable-of settings)))))
